import { Command } from 'commander';
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { attempt } from '../evidence/broken-link.js';
import { linesOf } from '../evidence/verdict-text.js';
import type { Verdict } from '../evidence/verdict.js';
import type { KeyTrust } from '../evidence/verify-proof.js';

const MAX_EVIDENCE_BYTES = 512 * 2 ** 20;

interface Options extends KeyTrust {
  readonly proof: string;
  readonly key: string;
  readonly receipt?: string;
  readonly stamp?: string;
  readonly tsaCa?: string;
  readonly json?: boolean;
}

export const verify = new Command('verify')
  .description('Check offline that a file was notarised, or that it was delivered under a notarised receipt.')
  .argument('<file>', 'the file to check')
  .requiredOption('--proof <car>', "the file's proof or, with --receipt, the receipt's")
  .requiredOption('--key <asc>', "the notary's public key, from a source that you trust")
  .option('--receipt <json>', 'a receipt that lists the file as a delivery')
  .option('--fingerprint <hex>', 'the fingerprint that the key must have')
  .option('--key-owner <id>', 'an id that you know the key to belong to, although it does not bear it')
  .option('--stamp <tsr>', "the time stamp of the proof's gazette")
  .option('--tsa-ca <pem>', 'the certificate of the time-stamping authority that you trust')
  .option('--json', 'print the verdict as JSON')
  .action(async (path: string, { proof, key, receipt, stamp, tsaCa, json, ...trust }: Options) => {
    const { failed, verify: check } = await import('../evidence/verdict.js');
    const verdict = await (async (): Promise<Verdict> =>
      check({
        ...trust,
        proof: await read('proof', proof),
        key: await read('key', key),
        receipt: await readIfGiven('receipt', receipt),
        stamp: await readIfGiven('stamp', stamp),
        tsaCa: await readIfGiven("authority's certificate", tsaCa),
        file: createReadStream(path, { highWaterMark: 2 ** 20 }),
      }))().catch(failed);
    if (json) console.log(JSON.stringify(verdict, null, 2));
    else console[verdict.holds ? 'log' : 'error'](linesOf(verdict).join('\n'));
    process.exitCode = verdict.holds ? 0 : 1;
  });

const readIfGiven = async (link: string, path: string | undefined): Promise<Buffer | undefined> =>
  path === undefined ? undefined : read(link, path);

function read(link: string, path: string): Promise<Buffer> {
  return attempt(link, async () => {
    if ((await stat(path)).size > MAX_EVIDENCE_BYTES) throw new Error('it is larger than 512 MiB');
    return readFile(path);
  });
}
