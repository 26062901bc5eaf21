import type { ConnectionOptions } from 'node:tls';
import { Agent, type FormData, request } from 'undici';
import { readUpTo, type Reply } from './reply.js';
import type { Settings } from './settings.js';
import { excerpt } from './text.js';
import { Failure } from './verdicts.js';

const MAX_REPLY_BYTES = 8 * 2 ** 20;

/** The connection failed, or the time ran out. */
export class Unanswered extends Failure {
  constructor(
    message: string,
    readonly timedOut: boolean,
  ) {
    super(message);
  }
}

export interface Call {
  readonly json?: unknown;
  readonly body?: string | FormData;
  readonly headers?: Record<string, string>;
  /** Replaces the run's token. `null` sends none. */
  readonly token?: string | null;
  /** Replaces the run's client certificate. */
  readonly tls?: ConnectionOptions;
}

/** Calls the implementation and no other host: every path is under the base URL, and no redirect is followed. */
export class Client {
  constructor(private readonly settings: Settings) {}

  get isSecure(): boolean {
    return new URL(this.settings.url).protocol === 'https:';
  }

  /** The path to call for a link in a reply to `from`. Undefined if it leads away from the base URL. */
  pathOf(link: string, from: string): string | undefined {
    const base = new URL(this.settings.url).href.replace(/\/+$/, '');
    const href = URL.canParse(link, base + from) ? new URL(link, base + from).href : '';
    return href.startsWith(`${base}/`) ? href.slice(base.length) : undefined;
  }

  async send(method: string, path: string, call: Call = {}): Promise<Reply> {
    const { url, ca, timeout, certificate } = this.settings;
    const { json, body = JSON.stringify(json), token = this.settings.token, tls = certificate } = call;
    const headers = {
      accept: 'application/json',
      ...(json !== undefined && { 'content-type': 'application/json' }),
      ...(token && { authorization: token.includes(' ') ? token : `Bearer ${token}` }),
      ...call.headers,
    };
    const asked = `${method} ${path}`;
    const signal = AbortSignal.timeout(timeout * 1000);
    // A connection to each request, so that neither a certificate nor a broken reply carries over to the next check.
    const dispatcher = new Agent({
      connect: { ca, allowPartialTrustChain: true, ...tls, port: undefined, timeout: timeout * 1000 },
      headersTimeout: 0,
      bodyTimeout: 0,
    });
    try {
      const response = await request(url.replace(/\/+$/, '') + path, { dispatcher, method, headers, body, signal });
      const bytes = await readUpTo(response.body, MAX_REPLY_BYTES);
      if (!bytes) throw new Failure(`${asked} got a reply of more than ${MAX_REPLY_BYTES} bytes`);
      const summary = `${asked} got ${response.statusCode} ${this.quote(bytes)}`;
      return { status: response.statusCode, headers: response.headers, bytes, summary };
    } catch (error) {
      if (error instanceof Failure) throw error;
      if (signal.aborted) throw new Unanswered(`${asked} got no whole reply within ${timeout} s`, true);
      const { message, code } = error as NodeJS.ErrnoException;
      throw new Unanswered(`${asked} got no reply: ${message.trim() || code}`, false);
    } finally {
      await dispatcher.destroy();
    }
  }

  /** A server may echo a token, and reports get published. */
  quote(bytes: Buffer): string {
    if (bytes.length === 0) return 'with no body';
    const tokens = [this.settings.token, this.settings.otherToken].flatMap((token) => token?.split(' ').at(-1) || []);
    return `with ${excerpt(tokens.reduce((text, token) => text.replaceAll(token, '[token]'), bytes.toString()))}`;
  }
}
