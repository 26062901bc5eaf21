import { addressOfBytes, Addresser } from '../../../evidence/addresser.js';
import { providerBody } from '../../provider-answers.js';
import type { Fetched } from '../../tables/landing.table.js';
import type { Arrival } from '../arrivals.js';
import { FileFault } from '../places/open-place.js';
import { BrokeOff, received, understanding } from '../provider-line.js';
import type { RoundParts } from '../round-parts.js';
import { LandingFailure } from '../round.js';
import { eachOf } from '../signals.js';
import type { Choice } from '../storing/naming.js';
import type { Listed } from './owed-files.js';

/** The largest file that a provider puts in an archive. */
export const SMALL_BYTES = 2 ** 20;
/** An archive is held in memory until it is known to be whole. */
const [MOST_FILES, MOST_BYTES] = [250, 4 * 2 ** 20];
const [BLOCK, HEADER_ROOM] = [512, 4096];
const TAR = 'application/x-tar';
/** Answers that may be one file's fault, which asking for each alone finds out. */
const ASK_SINGLY = [400, 405, 410, 413, 500, 502];

export const sizeOf = (files: readonly Listed[]): number => files.reduce((sum, { size }) => sum + size, 0);

export function inArchives(files: readonly Listed[]): Listed[][] {
  const archives: Listed[][] = [];
  let bytes = Infinity;
  for (const file of files) {
    if ((bytes += file.size) > MOST_BYTES || archives.at(-1)!.length === MOST_FILES) {
      archives.push([]);
      bytes = file.size;
    }
    archives.at(-1)!.push(file);
  }
  return archives;
}

export function asFetched({ path, size, docId, modifiedAt, mediaType = '' }: Listed, draft: string): Fetched {
  const type = /^[\w!#$&^.+-]+\/[ -~]{1,200}$/.test(mediaType) ? mediaType : 'application/octet-stream';
  return { path, size, docId, modifiedAt, draft, mediaType: type, details: { path } };
}

/** Lands small files from one reply. Gives those that did not land. The ones without a fault are to be asked for alone. */
export async function landArchive(
  parts: RoundParts,
  files: readonly Listed[],
): Promise<{ left: Listed[]; faults: Map<string, FileFault> }> {
  const { lander, arrivals, line, overdue } = parts;
  const { place } = lander;
  // A file takes at least a block of the disk.
  if (sizeOf(files) + files.length * HEADER_ROOM > (await place.room())) {
    throw new LandingFailure('place', `the disk has no room for the next ${sizeOf(files)} bytes`);
  }
  const { choices, faults } = await lander.plan(files);
  const drafted: Choice[] = [];
  if (choices.length > 0) {
    await arrivals.during(line.transferId, { mediaType: TAR }, overdue, async (arrival) => {
      const entries = await fetchArchive(
        parts,
        arrival,
        choices.map(({ file }) => file),
      );
      await eachOf(choices, place.atOnce, async ({ file, ...choice }) => {
        const bytes = entries.get(String(file.version));
        if (!bytes) return;
        try {
          if (bytes.length !== file.size || addressOfBytes(bytes) !== file.docId) {
            throw new FileFault('failing', 'the bytes do not have the address that the provider gave');
          }
          drafted.push({ ...choice, file: asFetched(file, await place.drafts.write(bytes, file.modifiedAt)) });
        } catch (error) {
          faults.set(file.path, await place.blame(error));
        }
      });
      if (drafted.length === 0) return;
      for (const [path, fault] of await lander.land(arrival, { choices: drafted })) faults.set(path, fault);
    });
  }
  const offered = new Set(drafted.map(({ file }) => file.path));
  return { left: files.filter(({ path }) => faults.has(path) || !offered.has(path)), faults };
}

/** The entries by name. None unless the reply came whole, since only then has the provider recorded them. */
async function fetchArchive(
  { line }: RoundParts,
  arrival: Arrival,
  files: readonly Listed[],
): Promise<Map<string, Buffer>> {
  const json = { versions: files.map(({ version }) => version) };
  const answer = await line.ask({ path: 'files', json, signal: arrival.signal }, ASK_SINGLY);
  const chunks: Uint8Array[] = [];
  try {
    if (!answer.ok) return new Map();
    arrival.measure = () => chunks.reduce((addresser, chunk) => addresser.update(chunk), new Addresser());
    const { content } = await understanding(() => providerBody(answer));
    for await (const chunk of received(content, sizeOf(files) + (files.length + 4) * HEADER_ROOM)) chunks.push(chunk);
    const entries = await entriesOf(Buffer.concat(chunks));
    // All were left out, so nothing was delivered.
    if (entries.size === 0) arrival.measure = undefined;
    return entries;
  } catch (error) {
    arrival.signal.throwIfAborted();
    if (!(error instanceof BrokeOff)) throw error;
    return new Map();
  } finally {
    answer.body.destroy();
  }
}

async function entriesOf(archive: Buffer): Promise<Map<string, Buffer>> {
  if (archive.length < 2 * BLOCK || archive.subarray(-2 * BLOCK).some(Boolean)) {
    throw new BrokeOff('the archive has no end');
  }
  const [entries, extraction] = [new Map<string, Buffer>(), (await import('tar-stream')).extract()];
  extraction.on('entry', ({ name }, content, next) => {
    const pieces: Buffer[] = [];
    content.on('error', () => undefined).on('data', (piece) => pieces.push(piece as Buffer));
    content.on('end', () => {
      entries.set(name, pieces.length === 1 ? pieces[0]! : Buffer.concat(pieces));
      next();
    });
  });
  await new Promise<void>((resolve, reject) => {
    extraction.on('finish', resolve).on('error', (cause) => reject(new BrokeOff('the archive cannot be read', cause)));
    extraction.end(archive);
  });
  return entries;
}
