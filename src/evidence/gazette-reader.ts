import { CarBufferReader } from '@ipld/car/buffer-reader';
import { type Key } from 'openpgp';
import { cidOf, contentOf, entriesOf } from './blocks.js';
import { attempt, BrokenLink } from './broken-link.js';
import { exactTextOf, textOf } from './bytes.js';
import { type ObjectRow, type Proof, type Row } from './gazette-format.js';
import type { SignedGazette } from './signed-gazette.js';
import { readSigned } from './signed-gazette.js';

const MAX_NESTING = 32;

export type BlockSource = (cid: string) => Promise<Uint8Array | undefined>;

/** Reads a gazette and trusts nothing in it: each block must have its address, and the key must have signed the proof. */
export class GazetteReader {
  private readonly seen = new Set<string>();

  private constructor(
    private readonly source: BlockSource,
    readonly id: string,
    readonly proof: Proof,
    readonly proofId: string,
    readonly signed: SignedGazette,
  ) {}

  /** Without a key, it takes the one that the gazette names. */
  static async open(source: BlockSource, root: string, key?: Key, read = readSigned): Promise<GazetteReader> {
    const directory = await load(source, 'gazette', root);
    const entries = await attempt('gazette', () => entriesOf(directory));
    const text = async (name: string): Promise<string> => {
      const bytes = await loadFile(source, name, entries.get(name));
      return attempt(name, () => exactTextOf(bytes));
    };
    const signed = { proof: await text('proof.json'), signature: await text('proof.sig') };
    return new GazetteReader(source, root, await read(signed, key), entries.get('proof.json')!, signed);
  }

  static async ofCar(car: Uint8Array, key?: Key, read = readSigned): Promise<GazetteReader> {
    const reader = await attempt('CAR file', () => CarBufferReader.fromBytes(car));
    const blocks = new Map(reader.blocks().map(({ cid, bytes }) => [cid.toString(), bytes]));
    return GazetteReader.open((cid) => Promise.resolve(blocks.get(cid)), String(reader.getRoots()[0]), key, read);
  }

  async lists(docId: string): Promise<boolean> {
    for await (const { object } of this.entries({ partial: true })) if (object === docId) return true;
    return false;
  }

  /** Every object listed. A proof holds only the details on its own path, so with `partial` the others may be absent. */
  async *entries({ partial }: { partial: boolean }): AsyncGenerator<ObjectRow> {
    yield* this.walk('header', this.proof.hoc_head, this.proof.durability, partial, 0);
  }

  private async *walk(
    link: string,
    cid: string,
    until: string,
    partial: boolean,
    depth: number,
  ): AsyncGenerator<ObjectRow> {
    if (depth > MAX_NESTING) throw new BrokenLink(link, 'it is nested too deeply');
    const text = await loadFile(this.source, link, cid);
    const rows = await attempt(link, () => (JSON.parse(textOf(text)) as Row[]).map((row) => ({ ...row })));

    for (const row of rows) {
      if (!(Date.parse(row.durability) <= Date.parse(until))) {
        throw new BrokenLink(link, `a row of ${cid} outlasts what refers to it`);
      }
      if ('object' in row) {
        yield row;
      } else if (!partial || (await this.firstVisit(row.hoc_detail))) {
        yield* this.walk('detail', row.hoc_detail, row.durability, partial, depth + 1);
      }
    }
  }

  private async firstVisit(cid: string): Promise<boolean> {
    return !this.seen.has(cid) && (await this.source(cid)) !== undefined && Boolean(this.seen.add(cid));
  }
}

async function load(source: BlockSource, link: string, cid: string | undefined): Promise<Uint8Array> {
  const bytes = cid === undefined ? undefined : await source(cid);
  if (!bytes) throw new BrokenLink(link, `${cid ?? 'it'} is missing`);
  if (cidOf([bytes]).toString() !== cid) throw new BrokenLink(link, `its content does not match its address ${cid}`);
  return bytes;
}

async function loadFile(source: BlockSource, link: string, cid: string | undefined): Promise<Uint8Array> {
  const bytes = await load(source, link, cid);
  const content = await attempt(link, () => contentOf(bytes));
  if (!content) throw new BrokenLink(link, 'it is not a file');
  return content;
}
