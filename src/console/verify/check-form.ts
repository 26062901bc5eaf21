import { BrokenLink } from '../../evidence/broken-link.js';
import type { OnProgress } from '../../evidence/byte-source.js';
import { reading } from '../../evidence/inputs.js';
import { HEAD_BYTES, type Input, linkOf, recognise, refuseMixUp } from '../../evidence/mix-ups.js';
import { type Verdict, verify } from '../../evidence/verdict.js';
import { type GivenFile, verifyAll } from '../../evidence/verify-all.js';

/** For what is read whole: a key, a proof, a receipt or a stamp. */
const MAX_BYTES = 512 * 2 ** 20;

const bytesIn = (input: Input, blob: Blob): Promise<Uint8Array> =>
  reading(linkOf(input), async () => new Uint8Array(await blob.arrayBuffer()));

async function read(input: Input, file: File): Promise<Uint8Array> {
  refuseMixUp(input, await bytesIn(input, file.slice(0, HEAD_BYTES)));
  if (file.size > MAX_BYTES) throw new BrokenLink(linkOf(input), 'it is larger than 512 MiB');
  return bytesIn(input, file);
}

const placed = (content: File): GivenFile => ({
  name: content.name,
  folder: /^[^/]*\//.exec(content.name)?.[0],
  content,
});

export async function checkForm(form: FormData, onProgress: OnProgress): Promise<Verdict> {
  const chosen = (name: string): File[] => (form.getAll(name) as File[]).filter((file) => file.name);
  const readAll = (input: Input): Promise<Uint8Array[]> => Promise.all(chosen(input).map((file) => read(input, file)));
  const [files, { proof, stamp, json }] = [chosen('file'), await sorted(chosen('evidence'))];
  if (proof && chosen('consumerKey').length > 0) {
    throw new BrokenLink(
      "consumer's key",
      'a proof holds nothing that the consumer has signed. Give a bundle, or no such key',
    );
  }
  const [[key], [tsaCa], consumerKey] = [await readAll('key'), await readAll('tsaCa'), await readAll('consumerKey')];
  const trusted = { key: key!, tsaCa, onProgress };
  if (!proof) {
    const given = { ...trusted, evidence: json!, consumerKey };
    if (files.length === 1 && !files[0]!.name.includes('/')) return verify({ ...given, file: files[0]! });
    return verifyAll({ ...given, files: files.map(placed) });
  }
  if (files.length > 1) throw new BrokenLink('file', 'a proof is of one file. Several files take a bundle');
  return verify({
    ...trusted,
    file: files[0]!,
    proof: await read('proof', proof),
    stamp: stamp && (await read('stamp', stamp)),
    receipt: json && (await read('receipt', json)),
  });
}

/** Tells the evidence apart by its content, since a name says little once a file has been mailed about. */
async function sorted(given: File[]): Promise<{ proof?: File; stamp?: File; json?: File }> {
  const heads = await Promise.all(given.map((file) => bytesIn('evidence', file.slice(0, HEAD_BYTES))));
  const [proof, stamp] = ['proof', 'stamp'].map((input) =>
    given.find((_, index) => recognise(heads[index]!)?.input === input),
  );
  const [json, another] = given.filter((file) => file !== proof && file !== stamp);
  // Each file that was given must count, or the verdict would seem to cover one that was never read.
  if (another ?? (!proof && (stamp ?? !json))) {
    throw new BrokenLink('evidence', 'give one bundle, or one proof with at most one receipt and one stamp');
  }
  return { proof, stamp, json };
}
