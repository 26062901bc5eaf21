import type { Paths } from '#generated/index.js';
import createClient from 'openapi-fetch';
import { WaybillError } from '../../client/replies.js';
import { inPlainWords } from './plain-words.js';
import { signOut, storedToken } from './token.js';
import { send } from './requests.js';

export { dataOf } from '../../client/replies.js';

/** The node's address, whatever path a proxy puts before it. */
export const NODE_URL = new URL('..', location.href).href;

export const api = createClient<Paths>({ baseUrl: NODE_URL, cache: 'no-store', fetch: send });

api.use({
  onRequest({ request }) {
    const token = storedToken();
    if (token) request.headers.set('authorization', `Bearer ${token}`);
  },
  onResponse({ request, response }) {
    // A partner's API can answer with any status.
    if (
      response.status === 401 &&
      !response.headers.has('waybill-shape') &&
      request.headers.get('authorization') === `Bearer ${storedToken()}`
    ) {
      signOut('The node does not take that token. It may have expired. Sign in again.');
    }
  },
});

export const withId = <Id>(id: Id): { params: { path: { id: Id } } } => ({ params: { path: { id } } });

/** The cursor in a reply's `Link` header. */
export function nextCursor({ headers }: Response): string | undefined {
  return new URLSearchParams(/\?([^>]*)>/.exec(headers.get('link') ?? '')?.[1]).get('cursor') ?? undefined;
}

/** A failure as a sentence. */
export function explain(error: unknown): string {
  return sentence(messageOf(error));
}

export const messageOf = (error: unknown): string => (error as Error).message.replace(/^HTTP \d+: (?=.)/, '');

export function sentence(message: string): string {
  const text = inPlainWords(message);
  return `${/^[a-z]+ /.test(text) ? text[0]!.toUpperCase() + text.slice(1) : text}${/[.!?]$/.test(text) ? '' : '.'}`;
}

export const statusOf = (error: unknown): number | undefined =>
  error instanceof WaybillError ? error.status : undefined;

/** The query for as much of a list as one page can hold. */
export const ALL = { params: { query: { limit: 1000 } } };
