import { createMessage, type Key, readKey, readSignature, verify } from 'openpgp';
import { cidOf, contentOf, entriesOf } from './blocks.js';
import { attempt, BrokenLink } from './broken-link.js';
import { textOf } from './bytes.js';
import { type ObjectRow, type Proof, PROTOCOL, type Row } from './gazette-format.js';

const MAX_NESTING = 32;

export type BlockSource = (cid: string) => Promise<Uint8Array | undefined>;

/** Reads a gazette and trusts nothing in it: each block must have its address, and the key must have signed the proof. */
export class GazetteReader {
  private readonly seen = new Set<string>();

  private constructor(
    private readonly source: BlockSource,
    readonly proof: Proof,
    readonly proofId: string,
  ) {}

  static async open(source: BlockSource, root: string, key: Key): Promise<GazetteReader> {
    const directory = await load(source, 'gazette', root);
    const entries = await attempt('gazette', () => entriesOf(directory));
    const text = await loadFile(source, 'proof.json', entries.get('proof.json'));
    const signature = await loadFile(source, 'proof.sig', entries.get('proof.sig'));

    const proof = await attempt('proof.json', () => ({ ...(JSON.parse(textOf(text)) as Proof) }));
    const named = await attempt('proof.json', () => readKey({ armoredKey: proof.pub_key }));
    if (named.getFingerprint() !== key.getFingerprint()) {
      throw new BrokenLink('key', `the proof is by the key ${named.getFingerprint()}, not by ${key.getFingerprint()}`);
    }
    await attempt('signature', async () => {
      const { signatures } = await verify({
        message: await createMessage({ binary: text }),
        signature: await readSignature({ armoredSignature: textOf(signature) }),
        verificationKeys: key,
        // A proof does not stop being one because the verifier's clock is behind.
        date: null,
      });
      if (!(await signatures[0]?.verified)) throw new Error('there is none');
    });
    if (proof.protocol !== PROTOCOL) throw new BrokenLink('proof.json', `its protocol is not ${PROTOCOL}`);
    return new GazetteReader(source, proof, entries.get('proof.json')!);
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
