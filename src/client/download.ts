import contentDisposition from 'content-disposition';
import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { NetworkError } from './errors.js';

/** A reply whose body is still to be read. Read it once, or cancel it: until then it holds a connection. */
export class Download implements AsyncIterable<Buffer> {
  readonly #chunks: AsyncIterable<Buffer>;
  #isTaken = false;

  constructor(
    readonly status: number,
    readonly headers: Headers,
    chunks: AsyncIterable<Buffer>,
    readonly cancel: () => void,
  ) {
    this.#chunks = chunks;
  }

  /** The file's name as the sender gave it, without any folder. */
  get name(): string | undefined {
    try {
      const { filename } = contentDisposition.parse(this.headers.get('content-disposition') ?? '').parameters;
      const name = filename
        ?.split(/[/\\]/)
        .at(-1)
        ?.replace(/\p{Cc}/gu, '_');
      return name && !/^\.\.?$/.test(name) ? name : undefined;
    } catch {
      return undefined;
    }
  }

  /** The media type, with its parameters. */
  get type(): string | undefined {
    return this.headers.get('content-type') ?? undefined;
  }

  /** In bytes, if the sender has said it. */
  get size(): number | undefined {
    return this.headers.has('content-length') ? Number(this.headers.get('content-length')) : undefined;
  }

  [Symbol.asyncIterator](): AsyncIterator<Buffer> {
    if (this.#isTaken) throw new TypeError('a download can be read only once');
    this.#isTaken = true;
    return this.#chunks[Symbol.asyncIterator]();
  }

  /** Streams to a file, which gets its name only when it is whole. Resolves to its size. */
  async save(path: string): Promise<number> {
    const draft = `${path}.${randomUUID().slice(0, 8)}.partial`;
    const file = createWriteStream(draft, { flush: true });
    try {
      await pipeline(this as AsyncIterable<Buffer>, file);
      await rename(draft, path);
      return file.bytesWritten;
    } finally {
      this.cancel();
      if (!file.closed) await new Promise<void>((resolve) => file.once('close', resolve));
      await rm(draft, { force: true });
    }
  }

  bytes(): Promise<Buffer> {
    return buffer(this);
  }

  async text(): Promise<string> {
    return (await this.bytes()).toString();
  }

  async json(): Promise<unknown> {
    const text = await this.text();
    try {
      return JSON.parse(text);
    } catch {
      throw new NetworkError(`The reply is no JSON, and its type is ${this.type ?? 'missing'}.`, true);
    }
  }
}
