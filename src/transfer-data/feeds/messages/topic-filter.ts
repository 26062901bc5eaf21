import { invalid } from '../../../platform/refusal.js';

/** A shared subscription's messages come without this prefix. */
const SHARED = /^\$(share\/[^/+#]+|queue)\//;

/** Gives a test for topics, or refuses a filter that MQTT does not allow. */
export function topicFilter(field: string, filter: string): (topic: string) => boolean {
  const levels = filter.replace(SHARED, '').split('/');
  const isOpen = levels.at(-1) === '#';
  const fixed = isOpen ? levels.slice(0, -1) : levels;
  if (fixed.some((level) => level !== '+' && /[+#]/.test(level))) {
    throw invalid(`${field} has a wildcard out of place: + must be a whole level, and # the whole last level`);
  }
  if (/\p{Cc}/u.test(filter)) throw invalid(`${field} has a control character`);

  if (fixed.length === 0) return () => true;
  const parts = fixed.map((level) => (level === '+' ? '[^/]*' : level.replace(/[\\^$.*?()[\]{}|]/g, '\\$&')));
  const pattern = new RegExp(`^${parts.join('/')}${isOpen ? '(?:/|$)' : '$'}`);
  return (topic) => pattern.test(topic);
}
