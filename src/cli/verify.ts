import { Command } from 'commander';
import type { Files } from './verification.js';

export const verify = new Command('verify')
  .description('Check offline that a file was notarised, or that it was delivered under a notarised receipt.')
  .argument('<file>', 'the file to check')
  .requiredOption('--proof <car>', "the file's proof or, with --receipt, the receipt's")
  .requiredOption('--key <asc>', "the notary's public key, from a source that you trust")
  .option('--receipt <json>', 'a receipt that lists the file as a delivery')
  .option('--fingerprint <hex>', 'the fingerprint that the key must have')
  .option('--key-owner <id>', 'an id that you know the key to belong to, although it does not bear it')
  .action(async (file: string, options: Omit<Files, 'file'>) => {
    const { verifyFiles } = await import('./verification.js');
    const { holds, lines } = await verifyFiles({ file, ...options });
    if (holds) console.log(lines.join('\n'));
    else console.error(lines.join('\n'));
    process.exitCode = holds ? 0 : 1;
  });
