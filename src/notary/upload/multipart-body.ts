import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { Busboy, type BusboyHeaders, type BusboyInstance } from '@fastify/busboy';
import { invalid, quote, Refusal } from '../../platform/refusal.js';
import { decodeBase64 } from './base64.js';

const BUFFER_BYTES = 2 ** 20;
const AS_IS = ['7bit', '8bit', 'binary'];

export interface Part {
  readonly name: string;
  readonly fileName: string | null;
  readonly mediaType: string;
  /** Decoded. It must be read to its end before the next part. */
  readonly content: AsyncIterable<Buffer>;
}

/** What has arrived of a list, and is yet to be taken. */
interface Arrivals<Item> {
  readonly items: Item[];
  ended: boolean;
}

/** The parts of a multipart body, as they arrive. Plain fields stream as files do, so that their bytes stay exact. */
export class MultipartBody {
  private readonly parts: Arrivals<Part> = { items: [], ended: false };
  private readonly parser = createParser(this.request);
  private readonly usualTimeout = this.request.socket.timeout ?? 0;
  private received = 0;
  private unread = 0;
  private fault: Refusal | undefined;
  private wake = (): void => undefined;

  constructor(
    private readonly request: IncomingMessage,
    private readonly maxBytes: number,
    private readonly idleMs: number,
  ) {
    this.parser
      .on('file', this.found)
      .on('error', this.malformed)
      .on('finish', () => this.end(this.parts));
    request.setTimeout(idleMs, this.stalled).on('data', this.feed).on('end', this.complete).on('close', this.closed);
    if (request.destroyed) this.closed();
  }

  [Symbol.asyncIterator](): AsyncIterator<Part> {
    return this.take(this.parts);
  }

  /** Lets the rest of the body pass unread. */
  close(): void {
    this.request
      .off('timeout', this.stalled)
      .off('data', this.feed)
      .off('end', this.complete)
      .off('close', this.closed);
    if (!this.request.readableEnded) this.request.resume().socket.setTimeout(this.usualTimeout);
  }

  private async *take<Item>(arrivals: Arrivals<Item>): AsyncGenerator<Item> {
    for (;;) {
      if (this.fault) throw this.fault;
      if (arrivals.items.length > 0) yield arrivals.items.shift()!;
      else if (arrivals.ended) return;
      else await this.more();
    }
  }

  private more(): Promise<void> {
    this.unread = 0;
    this.request.resume();
    return new Promise((resolve) => (this.wake = resolve));
  }

  private readonly feed = (chunk: Buffer): void => {
    if ((this.received += chunk.length) > this.maxBytes) return this.fail(new Refusal(413, 'the body is too large'));
    if ((this.unread += chunk.length) > BUFFER_BYTES) this.request.pause();
    this.parser.write(chunk);
    this.wake();
  };

  private readonly complete = (): void => {
    // From now on, waiting is the notary's doing.
    this.request.socket.setTimeout(this.usualTimeout);
    this.parser.end();
  };

  private readonly found = (name = '', stream: Readable, fileName = '', encoding: string, type: string): void => {
    const chunks: Arrivals<Buffer> = { items: [], ended: false };
    stream.on('error', this.malformed).on('end', () => this.end(chunks));
    stream.on('data', (chunk: Buffer) => this.add(chunks, chunk));
    if (encoding !== 'base64' && !AS_IS.includes(encoding)) {
      const why = `has the Content-Transfer-Encoding ${quote(encoding)}; only base64 is decoded`;
      return this.fail(invalid(`the part ${quote(name)} ${why}`));
    }
    this.add(this.parts, {
      name,
      fileName: [...fileName.replace(/[\p{Cc}\p{Cs}]/gu, '')].slice(0, 255).join('') || null,
      mediaType: /^[\w!#$&^.+-]{1,127}\/[\w!#$&^.+-]{1,127}$/.test(type) ? type : 'application/octet-stream',
      content: encoding === 'base64' ? decodeBase64(this.take(chunks), name) : this.take(chunks),
    });
  };

  private readonly malformed = (): void =>
    this.fail(invalid('the multipart body is malformed, or ends before its last boundary'));

  private readonly stalled = (): void =>
    this.fail(new Refusal(408, `nothing of the upload arrived for ${this.idleMs / 1000} seconds`));

  private readonly closed = (): void => {
    if (!this.request.readableEnded) this.fail(invalid('the connection closed before the body was complete'));
  };

  private add<Item>(arrivals: Arrivals<Item>, item: Item): void {
    arrivals.items.push(item);
    this.wake();
  }

  private end(arrivals: Arrivals<unknown>): void {
    arrivals.ended = true;
    this.wake();
  }

  private fail(refusal: Refusal): void {
    this.fault ??= refusal;
    this.wake();
  }
}

function createParser({ headers }: IncomingMessage): BusboyInstance {
  try {
    return new Busboy({
      headers: headers as BusboyHeaders,
      isPartAFile: () => true,
      // One more than a good body has, so that it can be named in the refusal.
      limits: { parts: 3 },
      highWaterMark: BUFFER_BYTES,
      fileHwm: BUFFER_BYTES,
    });
  } catch {
    throw invalid('Content-Type names no usable boundary for the multipart body');
  }
}
