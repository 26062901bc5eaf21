import type { Readable } from 'node:stream';
import type { Answer } from '../../platform/outbound/outbound.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { type ApiCall, pathBelow, queryBeyond } from './api-call.js';

const REDIRECTS = [301, 302, 303, 307, 308];

/** One request to a backend. */
export interface Hop extends Pick<ApiCall, 'method' | 'headers' | 'body'> {
  readonly url: URL;
}

/**
 * The request that an answer redirects to, if it does. Credentials go with it, so it stays within the backend's origin.
 * One that `isConfined` also stays below the backend's address, and keeps the fixed query.
 */
export function nextHop(hop: Hop, answer: Answer<Readable>, backend: string, isConfined: boolean): Hop | undefined {
  const { status, headers, body } = answer;
  if (!REDIRECTS.includes(status)) return undefined;
  body.destroy();
  if (typeof headers.location !== 'string' || !URL.canParse(headers.location, hop.url.href)) {
    throw new SendFailure(`HTTP ${status} has no Location that can be read`, 'never');
  }
  const [address, url] = [new URL(backend), new URL(headers.location, hop.url)];
  if (url.origin !== address.origin || url.protocol !== address.protocol) {
    throw new SendFailure(`HTTP ${status} redirects to another origin`, 'never');
  }
  if (isConfined) {
    if (pathBelow(address, url) === undefined) {
      throw new SendFailure(`HTTP ${status} redirects to a path that is not below the dataset's`, 'never');
    }
    url.search = [address.search.slice(1), queryBeyond(address, url)].filter(Boolean).join('&');
  }
  Object.assign(url, { username: address.username, password: address.password });

  const becomesGet = status === 303 ? hop.method !== 'HEAD' : status < 303 && hop.method === 'POST';
  const { 'content-type': type, ...others } = hop.headers;
  return becomesGet ? { url, method: 'GET', headers: others } : { ...hop, url };
}
