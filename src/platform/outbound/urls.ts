import { unescape } from 'node:querystring';
import { parseUrl } from '../config/environment.js';
import { invalid, messageOf } from '../refusal.js';

export const HTTP = ['https', 'http'];

/** A URL from a request body, or a refusal that names the field. */
export function checkUrl(field: string, text: string, schemes = HTTP): URL {
  try {
    return parseUrl(text, ...schemes);
  } catch (error) {
    throw invalid(`${field} ${messageOf(error)}`);
  }
}

/** Appends a path, which may have a query, to a base URL with or without a trailing slash. Both queries are kept. */
export function below(base: string, target: string): string {
  const url = new URL(base);
  const [path = '', ...query] = target.split('?');
  url.pathname = `${url.pathname.replace(/\/+$/, '')}/${path.replace(/^\/+/, '')}`;
  url.search = [url.search.slice(1), query.join('?')].filter(Boolean).join('&');
  return url.href;
}

export function credentialsOf({ username, password }: URL): { username: string; password: string } | undefined {
  return username || password ? { username: unescape(username), password: unescape(password) } : undefined;
}

/** For showing a URL. Its user name, password and the values of its query can be secrets. */
export function redactUrl(text: string): string {
  const url = new URL(text);
  if (!credentialsOf(url) && !url.search) return text;
  url.username = url.password = '';
  url.search = [...url.searchParams]
    .map(([name, value]) => (value ? `${encodeURIComponent(name)}=***` : '***'))
    .join('&');
  return url.href;
}

const OWNED_BY_THE_CLIENT = /^(host|connection|content-length|transfer-encoding|keep-alive|upgrade|expect|te)$/i;

/** Refuses headers that could not be sent, or that would change how the request is framed. */
export function checkHeaders(field: string, headers: Record<string, string> = {}): void {
  for (const [name, value] of Object.entries(headers)) {
    if (!/^[!#$%&'*+.^_`|~\w-]+$/.test(name) || OWNED_BY_THE_CLIENT.test(name) || /[^\t -~]/.test(value)) {
      throw invalid(`${field} asks for a header that cannot be sent`);
    }
  }
}
