import { createHash } from 'node:crypto';
import { indexIn } from '../../transfer-data/domain/csv/sorted.js';
import { type Reading, sameness } from '../../transfer-data/domain/measurement.js';

const hashOf = (reading: Reading): bigint => createHash('sha256').update(sameness(reading)).digest().readBigUInt64LE();

/** Counts the readings of a file that say the same, in eight bytes for each. */
export class Repeats {
  private readonly counts: Uint32Array;

  /** `repeated` is sorted. */
  constructor(private readonly repeated = new BigUint64Array()) {
    this.counts = new Uint32Array(repeated.length);
  }

  static async among(rows: AsyncIterable<Reading[]>, count: number): Promise<Repeats> {
    const hashes = new BigUint64Array(count);
    let at = 0;
    for await (const readings of rows) for (const reading of readings) hashes[at++] = hashOf(reading);
    return new Repeats(hashes.sort().filter((hash, index) => hash === hashes[index + 1] && hash !== hashes[index - 1]));
  }

  /** For each reading of the next part, how many like it were in the parts before. */
  earlier(part: readonly Reading[]): number[] | undefined {
    if (this.repeated.length === 0) return undefined;
    const places = part.map((reading) => indexIn(this.repeated, hashOf(reading)));
    const earlier = places.map((place) => this.counts[place] ?? 0);
    for (const place of places) if (place >= 0) this.counts[place]!++;
    return earlier;
  }
}
