import type { Schemas } from '#generated/index.js';
import { MASK } from '../../platform/json/masks.js';
import { invalid } from '../../platform/refusal.js';
import { redactUrl } from '../../platform/outbound/urls.js';
import type { SecretParts } from '../dataset-kind.js';

type Backend = Schemas['HttpDataset'];

const addressOf = ({ url }: Backend): string => Object.assign(new URL(url), { username: '', password: '' }).href;

export const BACKEND_SECRETS: SecretParts<Backend> = {
  hide: ({ kind, url, pass }) => ({ kind, url: redactUrl(url), ...(pass && { pass }) }),
  keep: withHiddenParts,
  // The query is part of the address, since it can choose the data.
  isSameData: (one, other) => addressOf(one) === addressOf(other),
};

/**
 * A source that replaces a stored one, with what a read of that one hides and the new one does not give. Nothing is kept
 * for another origin, so a credential never reaches a host that it was not given for.
 */
function withHiddenParts(given: Backend, stored: Backend | undefined, field: string): Backend {
  const url = new URL(given.url);
  const kept = stored && new URL(stored.url).origin === url.origin ? stored : undefined;
  const before = kept && new URL(kept.url);
  const parts = partsOf(url);
  if (parts.some(isMasked)) url.search = unmasked(field, parts, before ? partsOf(before) : []).join('&');
  if (!kept) return given;

  // A request has one Authorization header, so a new way of filling it replaces the old.
  const isAuthorization = (name: string): boolean => name.toLowerCase() === 'authorization';
  const hasUser = url.username !== '' || url.password !== '';
  const authorises = hasUser || given.oauth2 !== undefined || Object.keys(given.headers ?? {}).some(isAuthorization);
  if (!authorises) Object.assign(url, { username: before!.username, password: before!.password });
  const headers =
    kept.headers && Object.entries(kept.headers).filter(([name]) => !authorises || !isAuthorization(name));
  return {
    ...given,
    url: url.href === new URL(given.url).href ? given.url : url.href,
    headers: given.headers ?? (headers && Object.fromEntries(headers)),
    oauth2: authorises ? given.oauth2 : kept.oauth2,
  };
}

/** As they are written, since a signature in a query may depend on that. */
const partsOf = ({ search }: URL): string[] => search.slice(1).split('&').filter(Boolean);

const entryOf = (part: string): [name: string, value: string] => [...new URLSearchParams(`&${part}`)][0]!;

/** A parameter without a value is hidden whole. */
const isMasked = (part: string): boolean => (entryOf(part)[1] || entryOf(part)[0]) === MASK;

function unmasked(field: string, parts: string[], stored: string[]): string[] {
  const keyOf = (part: string): string | undefined => (entryOf(part)[1] ? entryOf(part)[0] : undefined);
  const left = [...stored];
  return parts.map((part) => {
    // A name can be repeated, and its values then pair up in order.
    const index = left.findIndex((other) => keyOf(other) === keyOf(part));
    const [hidden] = index < 0 ? [] : left.splice(index, 1);
    if (!isMasked(part)) return part;
    if (hidden !== undefined) return hidden;
    throw invalid(
      `${field}.url has ${MASK} in place of a value, and none is kept for it at this origin; give the value`,
    );
  });
}
