import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Agent, type Dispatcher, errors, request } from 'undici';
import type { ClientOptions } from './client.js';
import { Download } from './download.js';
import { CertificateError, NetworkError, networkErrorOf, refusalOf } from './errors.js';
import { WaybillError } from './replies.js';

const DEFAULTS = { timeoutMs: 60_000, retries: 3 };
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 8000;
/** A node that asks for more, as at the end of a daily quota, is not waited for. */
const LONGEST_RETRY_AFTER_SECONDS = 60;
const PASSING_STATUSES = [408, 502, 503, 504];
const MAX_ERROR_BYTES = 2 ** 20;

export interface Patience {
  /** How long the node may be silent: before its reply, and between two pieces of it. The default is 60,000. */
  readonly timeoutMs?: number;
  /** How often a call is repeated, where that is safe. The default is 3. */
  readonly retries?: number;
}

export interface WaybillOptions extends ClientOptions, Patience {}

export interface RequestOptions extends Patience {
  readonly headers?: Readonly<Record<string, string | undefined>>;
  readonly signal?: AbortSignal;
  /** For an operation that takes one. The default is a new key for each call, which all its attempts share. */
  readonly idempotencyKey?: string;
}

export type Content = string | Uint8Array | Blob;

export interface Call extends RequestOptions {
  readonly method: string;
  /** With its query. */
  readonly path: string;
  readonly body?: Content | FormData;
  /** The headers that `headers` may replace. */
  readonly defaults?: RequestOptions['headers'];
  /** `keyed` is a write that the node carries out once for each `Idempotency-Key`. */
  readonly effect: 'read' | 'keyed' | 'write';
}

/** Sends calls to one node, and repeats those that failed for a passing reason and cannot take effect twice. */
export class Transport {
  readonly #options: WaybillOptions;
  readonly #base: URL;
  readonly #dispatcher: Agent;

  constructor(options: WaybillOptions) {
    const { url, ca, cert, key } = (this.#options = options);
    if (!/^https?:\/\/[^?#@]+$/i.test(url) || !URL.canParse(url)) {
      throw new TypeError('url must be an http or https URL without credentials, query or fragment');
    }
    if (!cert !== !key) throw new TypeError('cert and key must be given together');
    for (const [name, pem] of Object.entries({ ca, cert, key })) {
      if (pem && !String(pem).includes('-----BEGIN ')) {
        throw new TypeError(`${name} must be PEM, and not a file's name`);
      }
    }
    this.#base = new URL(url);
    const timeout = this.#patienceOf({}).timeoutMs;
    this.#dispatcher = new Agent({ connect: { ca, cert, key, allowPartialTrustChain: true, timeout } });
  }

  /** `read` is part of each attempt, so a reply that breaks off while it is read can be asked for again. */
  async send<T>(call: Call, read: (reply: Download) => T | Promise<T>): Promise<T> {
    const { timeoutMs, retries } = this.#patienceOf(call);
    // Skipping duplicates makes a repeat safe by itself, and the node refuses a key beside it.
    const skips = Object.values(call.headers ?? {}).some((value) => value?.includes('duplicates=skip'));
    const key = call.effect === 'keyed' ? (call.idempotencyKey ?? (skips ? undefined : randomUUID())) : undefined;
    const keyed = { ...call, defaults: { ...call.defaults, 'idempotency-key': key } };
    for (let attempt = 0; ; attempt++) {
      try {
        return await read(await this.#attempt(keyed, timeoutMs));
      } catch (error) {
        const pauseMs = attempt < retries ? pauseAfter(error, call.effect !== 'write', attempt) : undefined;
        if (pauseMs === undefined) throw error;
        await pause(pauseMs, call.signal);
      }
    }
  }

  close(): Promise<void> {
    return this.#dispatcher.destroy();
  }

  #patienceOf(call: Patience): Required<Patience> {
    const timeoutMs = call.timeoutMs ?? this.#options.timeoutMs ?? DEFAULTS.timeoutMs;
    const retries = call.retries ?? this.#options.retries ?? DEFAULTS.retries;
    if (!(timeoutMs > 0 && Number.isFinite(timeoutMs))) throw new TypeError('timeoutMs must be a number above 0');
    if (!(retries >= 0 && Number.isInteger(retries))) throw new TypeError('retries must be a whole number from 0');
    return { timeoutMs, retries };
  }

  async #attempt({ method, path, signal, ...call }: Call, timeoutMs: number): Promise<Download> {
    const { body, type } = encoded(call.body);
    const layers = [call.defaults, { 'content-type': type, authorization: await this.#authorization() }, call.headers];
    const headers = Object.fromEntries(
      layers
        .flatMap((layer) => Object.entries(layer ?? {}))
        .flatMap(([name, value]) => (value === undefined ? [] : [[name.toLowerCase(), value]])),
    );
    const explained = (error: unknown): unknown => {
      if (signal?.aborted) return signal.reason;
      if (error instanceof errors.InvalidArgumentError) return new TypeError(error.message);
      if (error instanceof errors.ClientDestroyedError) return new TypeError('the client has been closed');
      return networkErrorOf(error, this.#base.origin);
    };

    const limits = { signal, headersTimeout: timeoutMs, bodyTimeout: timeoutMs };
    // Left to itself, undici sends a PUT or DELETE again when a connection is lost.
    const options = { dispatcher: this.#dispatcher, method, headers, body, idempotent: false, ...limits };
    const response = await request(this.#base.href.replace(/\/+$/, '') + path, options).catch((error: unknown) => {
      throw explained(error);
    });
    const reply = downloadOf(response, explained);
    if (reply.status < 300 || reply.status === 304) return reply;
    throw await refusalIn(reply, headers.authorization);
  }

  async #authorization(): Promise<string | undefined> {
    const { token } = this.#options;
    const text = (typeof token === 'function' ? await token() : token)?.trim();
    if (text && /[^ -~]/.test(text)) throw new TypeError('token must be one line of printable ASCII');
    return text ? `Bearer ${text}` : undefined;
  }
}

/** Undefined if the call must not, or need not, be repeated. */
function pauseAfter(error: unknown, isRepeatable: boolean, attempt: number): number | undefined {
  const backoffMs = Math.min(FIRST_PAUSE_MS * 2 ** attempt, LONGEST_PAUSE_MS) * (0.5 + Math.random() / 2);
  if (error instanceof NetworkError) {
    return error instanceof CertificateError || (error.mayHaveArrived && !isRepeatable) ? undefined : backoffMs;
  }
  if (!(error instanceof WaybillError)) return undefined;
  // Only a 429 promises that nothing was done. A 503 can follow a commit whose outcome the node never learnt.
  if (error.status !== 429 && !(isRepeatable && PASSING_STATUSES.includes(error.status))) return undefined;
  const { retryAfter = 0 } = error;
  return retryAfter > LONGEST_RETRY_AFTER_SECONDS ? undefined : Math.max(retryAfter * 1000, backoffMs);
}

/** An abort rejects with the signal's own reason. */
export const pause = (ms: number, signal: AbortSignal | undefined): Promise<void> =>
  sleep(ms, undefined, { signal }).catch(() => signal!.throwIfAborted());

function encoded(content: Call['body']): { body?: string | Uint8Array | Readable; type?: string } {
  if (!(content instanceof FormData || content instanceof Blob)) return { body: content };
  // undici does not know the platform's own `FormData`.
  const { body, headers } = new Response(content);
  return { body: Readable.fromWeb(body!), type: content instanceof Blob ? undefined : headers.get('content-type')! };
}

function downloadOf(
  { statusCode, headers, body }: Dispatcher.ResponseData,
  explained: (error: unknown) => unknown,
): Download {
  // An error before anybody reads must not end the process. The reader gets it all the same.
  body.on('error', () => undefined);
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield* body;
    } catch (error) {
      throw explained(error);
    }
  }
  const fields = Object.entries(headers).map(([name, value]) => [name, [value].flat().join(', ')] as [string, string]);
  return new Download(statusCode, new Headers(fields), chunks(), () => void body.destroy());
}

async function refusalIn(reply: Download, authorization = ''): Promise<WaybillError> {
  const chunks: Buffer[] = [];
  let body: unknown;
  try {
    let size = 0;
    for await (const chunk of reply) {
      chunks.push(chunk);
      if ((size += chunk.length) > MAX_ERROR_BYTES) break;
    }
    // A proxy's error page may quote the request.
    const text = Buffer.concat(chunks).toString();
    body = authorization ? text.replaceAll(authorization, 'Bearer ***') : text;
    body = JSON.parse(body as string);
  } catch {
    // The status says enough.
  }
  const { status, headers } = reply;
  return refusalOf(
    new Response(null, { status: Math.min(status, 599), statusText: STATUS_CODES[status], headers }),
    body,
  );
}
