import { fitsGazettePage } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { addressOfText } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import { exactTextOf } from './bytes.js';
import { jsonIn } from './checked-json.js';
import { GazetteReader } from './gazette-reader.js';
import type { SignedGazette } from './signed-gazette.js';
import { keyIn, proofIn, readSigned } from './signed-gazette.js';

const PAGE = 500;

/** A gazette that was seen, with its place in the chain. */
export interface Sighting extends SignedGazette {
  readonly number: number;
}

/** Two gazettes of one notary that are not of one chain. */
export class Fork extends Error {
  constructor(
    why: string,
    readonly gazettes: readonly [Sighting, Sighting],
  ) {
    super(why);
  }
}

/** Reads a path below a notary's address. It gives nothing where the notary refuses the path as unknown. */
export type NotaryGet = (path: string) => Promise<Uint8Array | undefined>;

/** Follows a notary's chain of gazettes by its public routes. */
export class GazetteChain {
  constructor(private readonly get: NotaryGet) {}

  /** The notary's gazettes with these numbers, in order. Each is checked to be signed, and to follow the one before it. */
  async *after(last: Sighting | undefined, upTo = Infinity): AsyncGenerator<Sighting> {
    // From the last one seen, since the notary may have another in its place by now.
    for await (const { id, number } of this.listed(last?.number ?? 1)) {
      if (number > upTo) return;
      const text = async (name: string): Promise<string> => exactTextOf(await this.need(`gazette/${id}/${name}`));
      const next = { number, proof: await text('proof.json'), signature: await text('proof.sig') };
      if (((await readSigned(next)).number ?? number) !== number) {
        throw new BrokenLink('list', `its gazette ${number} is signed with another number`);
      }
      if (last) await this.checkStep(last, next, id);
      yield (last = next);
    }
  }

  /** Throws a `Fork` unless `later` is the same gazette as `earlier`, or the very next one. */
  async checkStep(earlier: Sighting, later: Sighting, laterId?: string): Promise<void> {
    if (later.proof === earlier.proof) return;
    const fork = (why: string): Fork => new Fork(why, [earlier, later]);
    const [before, after] = [await proofIn(earlier.proof), await proofIn(later.proof)];
    if ((await keyIn(before)).getFingerprint() !== (await keyIn(after)).getFingerprint()) {
      throw fork(`gazette ${later.number} is signed with another key than gazette ${earlier.number} was`);
    }
    if (later.number === earlier.number) throw fork(`the notary has signed two gazettes ${later.number}`);
    if (later.number !== earlier.number + 1) {
      throw fork(`the notary does not show how gazette ${earlier.number} leads to gazette ${later.number}`);
    }
    const address = addressOfText(earlier.proof);
    const follows =
      after.previous === undefined && laterId !== undefined
        ? await this.lists(laterId, later, address)
        : after.previous === address;
    if (!follows) throw fork(`gazette ${later.number} does not follow the gazette ${earlier.number} that was seen`);
  }

  /** Waybill 0.1.0 names the gazette before only among the objects. */
  private async lists(id: string, { proof }: Sighting, address: string): Promise<boolean> {
    const gazette = await GazetteReader.ofCar(await this.need(`gazette/${id}`));
    return gazette.signed.proof === proof && gazette.lists(address);
  }

  private async *listed(from: number): AsyncGenerator<Schemas['Gazette']> {
    const list = `gazette/?limit=${PAGE}`;
    // Waybill 0.1.0 lists from the first only.
    let bytes = (await this.get(`${list}&after=${from - 1}`)) ?? (await this.need(list));
    for (let reached = 0; ;) {
      const { items, next } = await attempt('list', () => jsonIn(bytes, fitsGazettePage));
      if (items.some(({ number }, index) => number <= (items[index - 1]?.number ?? reached))) {
        throw new BrokenLink('list', 'its numbers do not rise');
      }
      yield* items.filter(({ number }) => number >= from);
      if (next === null || items.length === 0) return;
      reached = items.at(-1)!.number;
      bytes = await this.need(`${list}&cursor=${encodeURIComponent(next)}`);
    }
  }

  private async need(path: string): Promise<Uint8Array> {
    const bytes = await this.get(path);
    if (!bytes) throw new BrokenLink('notary', `it does not serve /${path}`);
    return bytes;
  }
}
