import { type Method, METHODS, type Methods, type Pages } from '#generated/methods.js';
import { serialiseBody } from './bodies.js';
import type { Download } from './download.js';
import { NetworkError } from './errors.js';
import type { Call, Content, RequestOptions, Transport } from './transport.js';

export type OperationMethods = Methods<RequestOptions, Content, Download>;

export type Query = Readonly<Record<string, unknown>>;

const JSON_TYPE = 'application/json';

const READERS = {
  json: (reply: Download) => reply.json(),
  text: (reply: Download) => reply.text(),
  bytes: (reply: Download) => reply,
  none: async (reply: Download) => void (await reply.bytes()),
};

/** A method for each operation. Its arguments are the path's parameters, then any body, then the query and options. */
export function methodsOn(transport: Transport): OperationMethods {
  const methods = Object.entries(METHODS).map(([id, method]) => {
    const one = async (args: unknown[]): Promise<unknown> =>
      transport.send<unknown>(callOf(method, args), READERS[method.reply]);
    return [id, (...args: unknown[]) => (method.items === undefined ? one(args) : pagesOf(transport, method, args))];
  });
  return Object.fromEntries(methods) as OperationMethods;
}

export function callOf(method: Method, given: readonly unknown[], further: Query = {}): Call {
  const args = [...given];
  const path = method.path.replace(/\{(.+?)\}/g, (_, name: string) =>
    (name === method.rest ? restOf : segmentOf)(name, args.shift()),
  );
  const body = method.body ? args.shift() : undefined;
  const { headers, signal, timeoutMs, retries, idempotencyKey, ...others } = (args[0] ?? {}) as RequestOptions;
  const query = method.rest ? (others as { query?: Query }).query : others;
  const isForm = method.body === 'multipart/form-data';
  const content = (isForm || method.body === JSON_TYPE) && body !== undefined ? serialiseBody(body) : body;
  if (isForm && !(content instanceof FormData)) {
    throw new TypeError("object must be a File or a Blob, such as new File([bytes], 'report.pdf')");
  }
  const isRead = ['GET', 'HEAD'].includes(method.method) || method.items !== undefined;
  return {
    ...{ headers, signal, timeoutMs, retries, idempotencyKey },
    method: method.method,
    path: path + searchOf({ ...query, ...further }, method.joined),
    body: content as Content | undefined,
    defaults: {
      accept: method.reply === 'json' ? JSON_TYPE : undefined,
      'content-type': body === undefined ? undefined : method.body?.replace('*/*', 'application/octet-stream'),
    },
    effect: isRead ? 'read' : method.idempotencyKey ? 'keyed' : 'write',
  };
}

/** An empty segment, or one of dots, would lead to another operation. */
function segmentOf(name: string, value: unknown): string {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  if (/^\.{0,2}$/.test(text)) throw new TypeError(`${name} must be a string or a number, and not empty, "." or ".."`);
  return encodeURIComponent(text);
}

function restOf(name: string, value: unknown): string {
  if (typeof value !== 'string') throw new TypeError(`${name} must be a string`);
  const segments = value.replace(/^\//, '').split('/');
  return segments.map((segment) => segment && segmentOf(`each part of ${name}`, segment)).join('/');
}

export function searchOf(query: Query, joined: readonly string[] = []): string {
  const pairs = Object.entries(query).flatMap(([name, value]) => {
    const texts = [value ?? []]
      .flat()
      .map((item) => encodeURIComponent(item instanceof Date ? item.toISOString() : (item as string)));
    const values = joined.includes(name) && texts.length > 0 ? [texts.join()] : texts;
    return values.map((text) => `${encodeURIComponent(name)}=${text}`);
  });
  return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

interface Page {
  readonly data: Record<string, unknown>;
  readonly next: string | undefined;
}

function pagesOf(transport: Transport, method: Method, args: readonly unknown[]): Pages<unknown, unknown> {
  const read = async (query: Query): Promise<Page> =>
    transport.send(callOf(method, args, query), async (reply) => {
      const data = (await reply.json()) as Page['data'];
      return { data, next: typeof data.next === 'string' ? data.next : linkedCursor(reply.headers) };
    });
  const first = read({});
  const result = first.then(({ data }) => data);
  // A caller who iterates gets the failure from there.
  result.catch(() => undefined);

  async function* items(): AsyncGenerator<unknown> {
    for (let page = await first; ;) {
      const { data, next } = page;
      yield* ((method.items ? data[method.items] : data) ?? []) as unknown[];
      if (next === undefined) return;
      page = await read({ cursor: next });
      if (page.next === next) {
        throw new NetworkError('The list does not advance: a page names itself as the next.', true);
      }
    }
  }
  return Object.assign(result, { [Symbol.asyncIterator]: items });
}

/** Only the cursor is taken from the link, so the token goes to no other address. */
function linkedCursor(headers: Headers): string | undefined {
  const search = /<[^>?]*\?([^>]*)>[^<]*rel="?next/.exec(headers.get('link') ?? '')?.[1];
  return new URLSearchParams(search).get('cursor') ?? undefined;
}
