import type { IncomingMessage } from 'node:http';
import { unescape } from 'node:querystring';
import type { Schemas } from '#generated/index.js';
import { mediaTypeOf } from '../../platform/contract/body.js';
import { queryIn } from '../../platform/contract/parameters.js';
import { invalid, notFound, quote, Refusal } from '../../platform/refusal.js';

/** A full receipt of such calls is still one that a consumer takes. */
const MAX_TARGET = 4096;
const MAX_HEADER = 1024;
const PASSED_HEADERS = ['accept', 'accept-language', 'content-type', 'idempotency-key', 'if-match', 'if-none-match'];
/** With these, common servers take other credentials or another method. */
const RESERVED_NAMES = ['access_token', '_method'];

/** What a consumer asks of an API. */
export interface ApiCall {
  readonly method: string;
  /** Empty, or with its leading slash. It and `query` are percent-encoded. */
  readonly path: string;
  readonly query: string;
  readonly headers: Record<string, string>;
  readonly body?: Buffer;
}

/** Refuses a call that no API may be given. `path` is as it was written. */
export function apiCall({ method = 'GET', url, headers }: IncomingMessage, path: string, body?: Buffer): ApiCall {
  const [tidyPath, query] = [encoded(path), encoded(queryIn(url)).replaceAll("'", '%27')];
  if (tidyPath.length + query.length > MAX_TARGET) {
    throw new Refusal(414, `the path and the query are longer than ${MAX_TARGET} characters`);
  }
  if (climbs(path)) throw invalid('the path must have no . or .. in it, and no control character');
  if (/^(GET|HEAD)$/.test(method) && Number(headers['content-length']) > 0) throw invalid(`a ${method} takes no body`);
  const passed = PASSED_HEADERS.flatMap((name) => (headers[name] ? [[name, String(headers[name])] as const] : []));
  const [unfit] = passed.find(([, value]) => value.length > MAX_HEADER || /[^\t -~]/.test(value)) ?? [];
  if (unfit) throw invalid(`${unfit} must be ASCII text of at most ${MAX_HEADER} characters`);
  return { method, path: tidyPath, query, headers: Object.fromEntries(passed), body };
}

/** Encodes what a URL parser would, so that it changes nothing later. A request's characters stand for its bytes. */
const encoded = (text: string): string =>
  text.replace(/[^!$-;=?-[\]_a-z|~]/g, (sign) => `%${Buffer.from(sign, 'latin1').toString('hex').toUpperCase()}`);

/** Servers differ in how often they decode, and in what they take for a slash or for the end of a name. */
export function climbs(path: string): boolean {
  for (let [text, rounds] = [path, 0]; rounds < 4; rounds++) {
    if (/\p{Cc}|(^|[/\\]) *\.[. ]*($|[/\\;?#])/u.test(text.normalize('NFKC'))) return true;
    if (!/%[\da-f]{2}/i.test(text)) return false;
    text = unescape(text);
  }
  return true;
}

export function checkAllowed(call: ApiCall, { url, pass = {} }: Schemas['HttpDataset']): void {
  const methods: string[] = pass.methods ?? ['GET'];
  if (call.path.length > 1 && !pass.path) throw notFound('this dataset takes no path');
  if (!methods.includes(call.method)) {
    const allow = methods.join(', ');
    throw new Refusal(405, `this dataset does not take ${call.method}; its methods are ${allow}`, {
      headers: { allow },
    });
  }
  if (call.query && !pass.query) throw invalid('this dataset takes no query');

  // Many servers read a form and a query as one.
  const form = mediaTypeOf(call.headers['content-type']) === 'application/x-www-form-urlencoded' ? call.body : '';
  if (!call.query && !form) return;
  const fixed = new Set([...RESERVED_NAMES, ...namesIn(new URL(url).search.slice(1))]);
  const taken = namesIn(`${call.query}&${form?.toString() ?? ''}`).find((name) => fixed.has(name));
  if (taken) throw invalid(`the parameter ${quote(taken)} is the provider's to set`);
}

/** The names of a query's parameters, in a spelling that is the same for all that some server takes for one. */
export const namesIn = (query: string): string[] =>
  [...new URLSearchParams(`&${query.replaceAll(';', '&')}`).keys()].map((name) =>
    name
      .trim()
      .toLowerCase()
      .replace(/(?!^)(\[.*\].*|\0.*)/s, '')
      .replace(/[. []/g, '_'),
  );

/** The call's path goes after the address's own, and its query after the fixed one. */
export function urlOfCall(address: string, { path, query }: Pick<ApiCall, 'path' | 'query'>): URL {
  const url = new URL(address);
  if (path.length > 1) url.pathname = url.pathname.replace(/\/+$/, '') + path.replace(/^\/+/, '/');
  if (query) url.search = `?${[url.search.slice(1), query].filter(Boolean).join('&')}`;
  return url;
}

/** The path of a URL that lies at or below an address, from there on. */
export function pathBelow(address: URL, url: URL): string | undefined {
  const base = address.pathname.replace(/\/+$/, '');
  const isBelow = url.origin === address.origin && `${url.pathname}/`.startsWith(`${base}/`);
  const path = url.pathname.slice(base.length);
  return isBelow && !climbs(path) ? path : undefined;
}

/** A URL's query without the parameters that an address fixes. */
export function queryBeyond(address: URL, { search }: URL): string {
  const fixed = namesIn(address.search.slice(1));
  const parts = search.slice(1).split('&');
  return parts.filter((part) => part && !namesIn(part).some((name) => fixed.includes(name))).join('&');
}

export const isSafe = ({ method }: ApiCall): boolean => method === 'GET' || method === 'HEAD';
