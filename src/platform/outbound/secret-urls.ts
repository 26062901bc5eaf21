import type { Caller } from '../auth/caller.js';
import { redactUrl } from './urls.js';

/** Services such as Slack and Teams put the credential into the path. So only those who may change such a URL see its path. */
export function urlShownTo({ scopes }: Caller, text: string): string {
  return urlShown(text, scopes.includes('management'));
}

export const urlShown = (text: string, toManager = false): string => (toManager ? redactUrl(text) : withoutPath(text));

function withoutPath(text: string): string {
  const url = new URL(text);
  if (url.pathname.length <= 1 && !url.hash) return redactUrl(text);
  return redactUrl(Object.assign(url, { pathname: '/***', hash: '' }).href);
}

/** The URL after a change. One that is sent back with `***` as it was shown stays as it is, with its secrets. */
export function changedUrl(stored: string, given = stored): string {
  return given.includes('***') && [redactUrl(stored), withoutPath(stored)].includes(given) ? stored : given;
}
