import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { secretsOf, withoutSecrets } from '../../platform/outbound/error-replies.js';
import type { Answer } from '../../platform/outbound/outbound.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import type { ApiAnswer } from '../dataset-kind.js';
import { anyAnswerBody } from './answer-body.js';
import { type ApiCall, pathBelow, queryBeyond } from './api-call.js';

/** A reply of up to this size is read whole, and then costs one write to record. */
const SMALL_BYTES = 64 * 1024;
const PASSED_HEADERS = ['allow', 'content-language', 'etag', 'last-modified', 'retry-after'];

/** `url` is what was asked, at or below the API's address `base`. An error's text is kept without the request's secrets. */
export async function apiAnswer(
  answer: Answer<Readable>,
  call: ApiCall,
  { base, url }: { base: string; url: URL },
): Promise<ApiAnswer> {
  const { status, ok } = answer;
  const body = anyAnswerBody(answer, call.method);
  const headers = linksIn(answer, base, url);
  for (const name of PASSED_HEADERS) headers[name] = answer.headers[name]?.toString();

  const read = (body.size ?? 0) > SMALL_BYTES ? body.content : await wholeIfSmall(body.content);
  if (ok && read instanceof Readable) return { ...body, status, headers, content: read };
  let bytes = read instanceof Readable ? Buffer.alloc(0) : read;
  if (read instanceof Readable) body.content.destroy();
  if (!ok) {
    const coding = isUtf8(bytes) ? 'utf8' : 'latin1';
    bytes = Buffer.from(withoutSecrets(bytes.toString(coding), secretsBeyond(call, answer)), coding);
  }
  return Object.assign(body, { status, headers, bytes, size: bytes.length });
}

/** What the caller has sent is no secret from it, but a right guess must not uncover one. */
function secretsBeyond({ query, headers }: ApiCall, answer: Answer<unknown>): string[] {
  const secrets = [...answer.secrets];
  for (const sent of secretsOf(new URL(`call:?${query}`), headers, undefined)) {
    if (secrets.includes(sent)) secrets.splice(secrets.indexOf(sent), 1);
  }
  return secrets;
}

/** An answer's headers, with its links leading to where the receiver reaches the API. */
export const relocated = ({ headers }: ApiAnswer, address: string): ApiAnswer['headers'] => ({
  ...headers,
  location: headers.location === undefined ? undefined : address + headers.location,
  link: headers.link?.replaceAll('<', () => `<${address}`),
});

/** A link that leads elsewhere is dropped, since it would tell of the backend. */
function linksIn({ headers: { location, link } }: Answer<unknown>, base: string, asked: URL): ApiAnswer['headers'] {
  const within = (text: string): string | undefined => {
    if (!URL.canParse(text, asked.href)) return undefined;
    const [address, url] = [new URL(base), new URL(text, asked)];
    const [path, query] = [pathBelow(address, url), queryBeyond(address, url)];
    return path === undefined ? undefined : path + (query && `?${query}`);
  };
  const links = [...String(link ?? '').matchAll(/<([^<>]*)>[^<]*?;\s*rel="?([\w -]+)/g)].flatMap(([, text, rel]) => {
    const target = within(text!);
    return target === undefined ? [] : `<${target}>; rel="${rel}"`;
  });
  return { location: typeof location === 'string' ? within(location) : undefined, link: links.join(', ') || undefined };
}

/** All of a small stream, or else a stream of all of it. */
function wholeIfSmall(content: Readable): Promise<Buffer | Readable> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const onData = (chunk: Buffer): void => {
      chunks.push(chunk);
      if ((size += chunk.length) <= SMALL_BYTES) return;
      content.off('data', onData).off('end', onEnd).pause().unshift(Buffer.concat(chunks));
      resolve(content);
    };
    const onEnd = (): void => resolve(Buffer.concat(chunks));
    content.on('data', onData).on('end', onEnd);
    content.on('error', () => reject(new SendFailure('its reply broke off', 'long')));
  });
}
