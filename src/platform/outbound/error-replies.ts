import { unescape } from 'node:querystring';
import type { Readable } from 'node:stream';
import { credentialsOf } from './urls.js';

const SHOWN_CHARACTERS = 300;
/** Enough that a secret which begins in the part shown is seen whole, and so can be hidden. */
const READ_BYTES = 32 * 1024;
const READ_MS = 2000;
const SHORTEST_SECRET = 4;

/** Where the errors of DSP, RFC 9457, Arrowhead, OAuth 2 and others keep their words. */
const WORDS = ['reason', 'detail', 'errorMessage', 'error', 'error_description', 'message'];
const PLAIN_HEADERS = /^(accept|content-|user-agent|idempotency-key|waybill-|webhook-(id|timestamp))/;

/** What a server's refusal is read from. */
export interface Refused<Body = Buffer> {
  readonly status: number;
  readonly body: Body;
  /** Parts of the request that the answer may echo, and that must not be shown. */
  readonly secrets: readonly string[];
}

/** All that could be a credential in a request: its headers, its URL's user and query, and a form's secrets. */
export function secretsOf(url: URL, headers: Record<string, string>, body: unknown): string[] {
  const isForm = typeof body === 'string' && headers['content-type'] === 'application/x-www-form-urlencoded';
  return [
    ...Object.entries(headers).flatMap(([name, value]) => (PLAIN_HEADERS.test(name) ? [] : value.replace(/^\w+ /, ''))),
    ...url.searchParams.values(),
    // A user with no password is a token, and so is a query's name with no value.
    credentialsOf(url)?.password || (credentialsOf(url)?.username ?? ''),
    ...[...url.searchParams].flatMap(([name, value]) => (value ? [] : name)),
    ...[...new URLSearchParams(isForm ? body : '')].flatMap(([name, value]) =>
      /secret|token/.test(name) ? value : [],
    ),
  ];
}

/** The whole path, and each part of it but a short plain word, which an answer may well use by itself. */
export function secretsInPath({ pathname }: URL): string[] {
  const parts = pathname.split('/').filter((part) => !/^[a-z]{0,8}$/.test(part));
  return [pathname, ...parts].flatMap((text) => [text, unescape(text)]);
}

export function withoutSecrets(text: string, secrets: readonly string[]): string {
  return secrets
    .filter(({ length }) => length >= SHORTEST_SECRET)
    .flatMap((secret) => [
      secret,
      encodeURIComponent(secret.replace(/\p{Cs}/gu, '')),
      JSON.stringify(secret).slice(1, -1),
    ])
    .sort((one, other) => other.length - one.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
}

/** The status, and the start of what the server said, as one line. */
export function describeErrorReply({ status, body, secrets }: Refused): string {
  const line = withoutSecrets(wordsIn(body.toString('utf8', 0, READ_BYTES)), secrets)
    .replace(/[\s\p{Cc}\p{Cf}\p{Cs}]+/gu, ' ')
    .trim();
  const start = [...line].slice(0, SHOWN_CHARACTERS).join('');
  return `HTTP ${status}${start && `: ${start}`}${start === line ? '' : '…'}`;
}

/** Reads as much of a refusal as `describeErrorReply` needs, and drops the rest. */
export async function withStartOfBody<Answer extends Refused<Readable>>(
  answer: Answer,
): Promise<Omit<Answer, 'body'> & Refused> {
  const timer = setTimeout(() => answer.body.destroy(), READ_MS);
  let body = Buffer.alloc(0);
  try {
    for await (const chunk of answer.body as AsyncIterable<Buffer>) {
      if ((body = Buffer.concat([body, chunk])).length >= READ_BYTES) break;
    }
  } catch {
    // What did arrive is still worth showing.
  }
  clearTimeout(timer);
  return { ...answer, body };
}

function wordsIn(text: string): string {
  if (text.includes('\0') || text.split('\uFFFD', 9).length > 8) return '';
  if (/^\s*<(!doctype|html)/i.test(text)) return text.replace(/<(style|script)\b.*?<\/\1>|<[^<>]*>/gis, ' ');
  try {
    const fields = JSON.parse(text) as Record<string, unknown>;
    const words = WORDS.flatMap((name) => fields[name] ?? []);
    return words.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join('; ') || text;
  } catch {
    return text;
  }
}
