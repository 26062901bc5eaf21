import { Presets, SingleBar } from 'cli-progress';
import { statSync } from 'node:fs';
import { BrokenLink } from '../../evidence/broken-link.js';
import type { OnProgress } from '../../evidence/byte-source.js';
import { reading } from '../../evidence/inputs.js';
import type { Input } from '../../evidence/mix-ups.js';
import { failed, type Verdict, verify } from '../../evidence/verdict.js';
import { failedAll, verifyAll } from '../../evidence/verify-all.js';
import type { KeyTrust } from '../../evidence/verify-proof.js';
import { contentOf, filesAt } from './given-files.js';
import { InputFiles, statOf } from './input-files.js';

export interface VerifyOptions extends KeyTrust {
  /** Without it, a bundle is checked with the keys that the local node has kept. */
  readonly key?: string;
  readonly evidence?: string;
  readonly consumerKey?: string[];
  readonly proof?: string;
  readonly receipt?: string;
  readonly stamp?: string;
  readonly tsaCa?: string;
}

/** One file gets the verdict on a file. Several, or a folder, get one that lists them. */
export async function checkPaths(paths: string[], options: VerifyOptions): Promise<Verdict> {
  const inputs = new InputFiles();
  const many = paths.length > 1 || isFolder(paths[0]!);
  // The bar goes to standard error, and only if that is a terminal.
  const bar = new SingleBar({ format: '{step} {bar} {percentage}%', clearOnComplete: true }, Presets.shades_classic);
  const onProgress: OnProgress = (step, done, total) => bar.update(done / (total || 1), { step });
  bar.start(1, 0, { step: 'Reading' });
  try {
    return await check(paths, many, options, inputs, process.stderr.isTTY ? onProgress : undefined);
  } catch (error) {
    return (many ? failedAll : failed)(error);
  } finally {
    bar.stop();
    await inputs.close();
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function check(
  paths: string[],
  many: boolean,
  { key, evidence, consumerKey = [], proof, receipt, stamp, tsaCa, fingerprint, keyOwner }: VerifyOptions,
  inputs: InputFiles,
  onProgress: OnProgress | undefined,
): Promise<Verdict> {
  const optional = async (input: Input, path?: string): Promise<Uint8Array | undefined> =>
    path === undefined ? undefined : inputs.bytes(input, path);
  const consumerKeys: Uint8Array[] = [];
  const given = evidence
    ? { evidence: await inputs.source('evidence', evidence), consumerKey: consumerKeys }
    : {
        proof: await inputs.bytes('proof', proof!),
        receipt: await optional('receipt', receipt),
        stamp: await optional('stamp', stamp),
      };
  for (const path of consumerKey) consumerKeys.push(await inputs.bytes('consumerKey', path));
  const kept = key === undefined ? await (await import('./kept-keys.js')).keptKeysFor(given.evidence!) : undefined;
  if (kept && consumerKeys.length === 0) consumerKeys.push(...kept.consumerKey);
  const trusted = { key: kept?.key ?? (await inputs.bytes('key', key!)), tsaCa: await optional('tsaCa', tsaCa) };
  const known = { ...trusted, fingerprint, keyOwner, onProgress };
  if (!many) {
    const stats = await statOf('file', paths[0]!);
    const file = await reading('file', () => Promise.resolve(contentOf(paths[0]!, stats)));
    return verify({ ...given, ...known, file, size: stats.size });
  }
  if (!given.evidence) {
    throw new BrokenLink('file', 'a proof is of one file. A folder or several files take a bundle (--evidence)');
  }
  const own = [evidence, key, ...consumerKey, tsaCa].filter((path) => path !== undefined);
  let size = 0;
  if (onProgress) for (const file of filesAt(paths, own)) size += file.size ?? 0;
  return verifyAll({ ...given, ...known, files: filesAt(paths, own), size });
}
