import { createReadStream, lstatSync, readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import type { GivenFile } from '../../evidence/verify-all.js';

const CHUNK_BYTES = 2 ** 20;

type Found = GivenFile & { readonly size?: number };

/** A stream costs more than a small file does. */
export const contentOf = (path: string | Buffer, stats: Stats): Uint8Array | AsyncIterable<Uint8Array> =>
  stats.isFile() && stats.size <= CHUNK_BYTES
    ? readFileSync(path)
    : createReadStream(path, { highWaterMark: CHUNK_BYTES });

const unreadable = (name: string, folder: string | undefined, error: unknown): Found => ({
  name,
  folder,
  content: () => {
    throw error;
  },
});

/**
 * The files at these paths and in these folders, by name. Within a folder, links and special files come without content,
 * and so do the `inputs` of the verification itself.
 */
export function* filesAt(paths: readonly string[], inputs: readonly string[]): Generator<Found> {
  const own = inputs.flatMap((path) => statSync(path, { throwIfNoEntry: false }) ?? []);
  const isInput = ({ dev, ino }: Stats): boolean => own.some((input) => input.dev === dev && input.ino === ino);

  // Paths are bytes, since a name that is not UTF-8 cannot be opened by its text.
  function* visit(path: Buffer, name: string, within: string | undefined): Generator<Found> {
    let stats: Stats, entries: Buffer[] | undefined;
    try {
      stats = within === undefined ? statSync(path) : lstatSync(path);
      entries = stats.isDirectory() ? readdirSync(path, { encoding: 'buffer' }) : undefined;
    } catch (error) {
      yield unreadable(name, within, error);
      return;
    }
    if (entries) {
      const prefix = name === '.' ? '' : name.replace(/\/*$/, '/');
      for (const entry of entries.sort((one, other) => one.compare(other))) {
        yield* visit(
          Buffer.concat([path, Buffer.from(sep), entry]),
          [prefix, entry.toString()].join(''),
          within ?? prefix,
        );
      }
    } else if (isInput(stats) || (within !== undefined && !stats.isFile())) {
      yield { name, folder: within };
    } else {
      yield { name, folder: within, size: stats.size, content: () => contentOf(path, stats) };
    }
  }
  for (const path of new Set(paths)) yield* visit(Buffer.from(path), path.replaceAll(sep, '/'), undefined);
}
