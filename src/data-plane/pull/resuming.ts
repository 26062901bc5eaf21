import { once } from 'node:events';
import { addAbortSignal, PassThrough, type Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Answer } from '../../platform/outbound/outbound.js';
import { type Body, skipping } from '../body.js';

const FRUITLESS_TRIES = 6;
const ALL_TRIES = 100;
const FIRST_PAUSE_MS = 250;

type Ask = (headers: Record<string, string>) => Promise<Answer<Readable>>;

/** Bytes of the body, and where in it they begin. */
interface Part {
  readonly content: Readable;
  readonly start: number;
}

/** The same body, which asks for its rest when it breaks off, if the provider's first answer allows that. Its content begins at `start`. */
export function resuming(body: Body, { headers }: Answer<unknown>, ask: Ask, start = 0): Body {
  const { etag } = headers;
  // Only a strong ETag promises the same bytes. A compressed body has no size.
  if (!body.size || headers['accept-ranges'] !== 'bytes' || typeof etag !== 'string' || !etag.startsWith('"')) {
    return body;
  }
  return { ...body, content: new ResumingDownload(body.size, etag, ask, start).start(body.content) };
}

class ResumingDownload {
  /** It counts chunks. Counting bytes, it would be full after each TLS record, or copy them into one. */
  private readonly whole = new PassThrough({ objectMode: true, highWaterMark: 32 }).on('error', () => undefined);
  private readonly closed = new AbortController();

  constructor(
    private readonly size: number,
    private readonly etag: string,
    private readonly ask: Ask,
    private received: number,
  ) {}

  start(content: Readable): Readable {
    this.whole.once('close', () => this.closed.abort());
    this.run({ content, start: this.received }).then(
      () => this.whole.end(),
      (error: Error) => this.whole.destroy(error),
    );
    return this.whole;
  }

  private async run(first: Part): Promise<void> {
    let part: Part | undefined = first;
    for (let tries = 0, fruitless = 0; ; tries++, fruitless++) {
      const before = this.received;
      const cause: unknown = part && (await this.copy(part).catch((error: unknown) => error));
      if (this.received >= this.size) return;
      if (this.received > before) fruitless = 0;
      if (fruitless === FRUITLESS_TRIES || tries === ALL_TRIES) throw new Error('it could not be resumed', { cause });
      await sleep(FIRST_PAUSE_MS * 2 ** fruitless, undefined, { signal: this.closed.signal });
      part = await this.askForRest();
    }
  }

  private async copy({ content, start }: Part): Promise<void> {
    const { signal } = this.closed;
    for await (const chunk of skipping(this.received - start, addAbortSignal(signal, content))) {
      this.received += chunk.length;
      if (!this.whole.write(chunk)) await once(this.whole, 'drain', { signal });
    }
  }

  /** Nothing while the provider is away. Throws if it refuses, or now has other bytes. */
  private async askForRest(): Promise<Part | undefined> {
    const { received, size, etag } = this;
    const answer = await this.ask({ range: `bytes=${received}-`, 'if-range': etag }).catch(() => undefined);
    if (!answer) return undefined;
    const { status, headers, body: content } = answer;
    const start = status === 206 ? received : 0;
    const fits = status === 206 ? headers['content-range'] === `bytes ${start}-${size - 1}/${size}` : status === 200;
    if (fits && headers.etag === etag && Number(headers['content-length']) === size - start) return { content, start };
    content.on('error', () => undefined).destroy();
    if (status >= 500) return undefined;
    throw new Error(
      `asked for the rest, the provider answered with HTTP ${status}${answer.ok ? ' and other bytes' : ''}`,
    );
  }
}
