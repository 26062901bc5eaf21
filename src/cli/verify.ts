import { Command, InvalidArgumentError, Option } from 'commander';
import { linesOf } from '../evidence/verdict-text.js';
import type { VerifyOptions } from './verify/check-paths.js';

function once(path: string, earlier: string | undefined): string {
  if (earlier === undefined) return path;
  throw new InvalidArgumentError('Give one bundle. `waybill evidence --dataset ID` makes one for several agreements.');
}

export const verify: Command = new Command('verify')
  .description('Check offline that files were delivered under an agreement, or that a file was notarised.')
  .argument('<file...>', 'the file to check or, with --evidence, several files or folders')
  .option(
    '--key <asc>',
    "the public key of the provider's notary, from a source that you trust (default: the one that came with a join)",
  )
  .addOption(
    new Option('--evidence <bundle>', 'the evidence of a transfer or a period, in one file')
      .argParser(once)
      .conflicts(['proof', 'receipt', 'stamp']),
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
  .action(async (paths: string[], options: VerifyOptions & { json?: boolean }) => {
    if (!options.evidence && !options.proof) {
      verify.error("error: either option '--evidence <bundle>' or '--proof <car>' is required");
    }
    if (!options.evidence && !options.key) verify.error("error: required option '--key <asc>' not specified");
    const { checkPaths } = await import('./verify/check-paths.js');
    const verdict = await checkPaths(paths, options);
    if (options.json) console.log(JSON.stringify(verdict, null, 2));
    else console[verdict.holds ? 'log' : 'error'](linesOf(verdict).join('\n'));
    process.exitCode = verdict.holds ? 0 : 1;
  });
