import { Command, Option } from 'commander';
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { attempt } from '../evidence/broken-link.js';
import { linesOf } from '../evidence/verdict-text.js';
import type { BundledEvidence, Evidence } from '../evidence/verdict.js';
import type { KeyTrust } from '../evidence/verify-proof.js';

const MAX_EVIDENCE_BYTES = 512 * 2 ** 20;

interface Options extends KeyTrust {
  readonly key: string;
  readonly evidence?: string;
  readonly consumerKey?: string[];
  readonly proof?: string;
  readonly receipt?: string;
  readonly stamp?: string;
  readonly tsaCa?: string;
  readonly json?: boolean;
}

export const verify: Command = new Command('verify')
  .description('Check offline that a file was delivered under a transfer, or that it was notarised.')
  .argument('<file>', 'the file to check')
  .requiredOption('--key <asc>', "the public key of the provider's notary, from a source that you trust")
  .addOption(
    new Option('--evidence <bundle>', "the transfer's evidence, in one file").conflicts(['proof', 'receipt', 'stamp']),
  )
  .addOption(
    new Option(
      '--consumer-key <jwks>',
      "the consumer's key set or DID document, from a source that you trust; may be repeated",
    )
      .argParser((path, paths: string[] = []) => [...paths, path])
      .conflicts('proof'),
  )
  .option('--tsa-ca <pem>', 'the root certificate or the chain file of the time-stamping authority that you trust')
  .option('--proof <car>', "in place of --evidence: the file's proof or, with --receipt, the receipt's")
  .option('--receipt <json>', 'a receipt that lists the file as a delivery')
  .option('--stamp <tsr>', "the time stamp of the proof's gazette")
  .option('--fingerprint <hex>', 'the fingerprint that the key must have')
  .option('--key-owner <id>', 'an id that you know the key to belong to, although it does not bear it')
  .option('--json', 'print the verdict as JSON')
  .action(async (path: string, options: Options) => {
    if (!options.evidence && !options.proof) {
      verify.error("error: either option '--evidence <bundle>' or '--proof <car>' is required");
    }
    const { failed, verify: check } = await import('../evidence/verdict.js');
    const verdict = await gather(path, options).then(check).catch(failed);
    if (options.json) console.log(JSON.stringify(verdict, null, 2));
    else console[verdict.holds ? 'log' : 'error'](linesOf(verdict).join('\n'));
    process.exitCode = verdict.holds ? 0 : 1;
  });

async function gather(path: string, options: Options): Promise<Evidence | BundledEvidence> {
  const { key, evidence, consumerKey = [], proof, receipt, stamp, tsaCa, fingerprint, keyOwner } = options;
  const given = evidence
    ? {
        evidence: await read('bundle', evidence),
        consumerKey: await Promise.all(consumerKey.map((file) => read("consumer's key", file))),
      }
    : {
        proof: await read('proof', proof!),
        receipt: await readIfGiven('receipt', receipt),
        stamp: await readIfGiven('stamp', stamp),
      };
  const trusted = {
    key: await read('key', key),
    tsaCa: await readIfGiven("authority's certificate", tsaCa),
    fingerprint,
    keyOwner,
  };
  return { ...given, ...trusted, file: createReadStream(path, { highWaterMark: 2 ** 20 }) };
}

const readIfGiven = async (link: string, path: string | undefined): Promise<Buffer | undefined> =>
  path === undefined ? undefined : read(link, path);

function read(link: string, path: string): Promise<Buffer> {
  return attempt(link, async () => {
    if ((await stat(path)).size > MAX_EVIDENCE_BYTES) throw new Error('it is larger than 512 MiB');
    return readFile(path);
  });
}
