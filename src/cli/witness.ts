import { Command } from 'commander';
import type { WitnessOptions } from './witness/follow-notary.js';

export const witness = new Command('witness')
  .description("Check that a notary's gazettes extend those that were seen before, and keep the proof if they do not.")
  .argument('<url>', "the notary's address")
  .requiredOption('--dir <folder>', 'where to remember what was seen of this notary')
  .option('--key <asc>', "the notary's public key (default: the one that was seen first)")
  .option('--ca <pem>', "the authority of the notary's TLS certificate, if it is not a public one")
  .action(async (url: string, options: WitnessOptions) =>
    (await import('./witness/follow-notary.js')).followNotary(url, options),
  );
