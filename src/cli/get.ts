import { Command } from 'commander';
import { positiveInteger } from './arguments.js';
import type { GetOptions } from './get/fetch-dataset.js';
import { nodeOption } from './node-option.js';

export const get = new Command('get')
  .description(
    "Get a partner's dataset into a file or a folder, through the local node. With a code, it needs no running node, and also verifies.",
  )
  .argument('<dataset-or-code...>', "an invitation's code, or the dataset's id in the partner's catalog")
  .option('--from <url>', "the partner's address, unless there is a code")
  .option('--dataset <id>', 'with a code: which dataset, if it is not the one that the code is for')
  .requiredOption(
    '--out <path>',
    'the file or folder to write; measurements are saved as CSV if its name ends in .csv, and otherwise as JSON',
  )
  .option('--since <time>', 'only measurements taken at or after this date or time (UTC unless it has an offset)')
  .option('--until <time>', 'only measurements taken before it')
  .option('--evidence [file]', 'also save the evidence (default: beside the data)')
  .option('-y, --yes', 'agree to the terms without asking')
  .option('--provider <id>', "the partner's id, if its address does not show it")
  .option('--offer <id>', 'which offer to take, if there are several')
  .option('--format <format>', 'the pull format (default: the first that the dataset has)')
  .addOption(nodeOption())
  .option('--wait <seconds>', 'how long to wait for each answer of the partner', positiveInteger, 120)
  .action(async (words: string[], options: Omit<GetOptions, 'from'> & { from?: string; dataset?: string }) => {
    const code = (await import('./joining/join-by-code.js')).codeAmong(words, options);
    if (code) return (await import('./joining/get-by-code.js')).getByCode(code, options);
    return (await import('./get/fetch-dataset.js')).fetchDataset(words[0]!, options as GetOptions);
  });
