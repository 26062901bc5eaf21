import { Presets, SingleBar } from 'cli-progress';
import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { giveUp } from './progress.js';

/** Resolves to the size. The bar goes to standard error, and only if that is a terminal. */
export async function saveStream(body: Response['body'] | undefined, headers: Headers, file: string): Promise<number> {
  const total = Number(headers.get('content-length'));
  const bar = new SingleBar(
    { format: total ? '{bar} {percentage}% of {total} bytes' : '{value} bytes', clearOnComplete: true },
    Presets.shades_classic,
  );
  let size = 0;
  bar.start(total || Infinity, 0);
  try {
    const source = body ? Readable.fromWeb(body) : Readable.from([]);
    await pipeline(
      source.on('data', ({ length }: Buffer) => bar.update((size += length))),
      createWriteStream(file, { flush: true }),
    );
  } catch (error) {
    throw error instanceof TypeError
      ? giveUp(`The download broke off after ${size} bytes, and nothing was saved.`)
      : error;
  } finally {
    bar.stop();
  }
  return size;
}
