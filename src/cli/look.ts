import { Command } from 'commander';
import { positiveInteger } from './arguments.js';
import type { ListOptions, LookOptions } from './looking/collections.js';
import { nodeOption } from './node-option.js';

const looking = (name: string, description: string): Command =>
  new Command(name)
    .description(description)
    .option('--json', 'print JSON')
    .addOption(nodeOption())
    // A reader such as `head` may leave early.
    .hook('preAction', () => void process.stdout.once('error', () => process.exit()));

export const ls = looking('ls', 'List a collection of the management API. Without a kind, list the kinds.')
  .argument('[kind]', 'such as datasets, subscriptions or audit')
  .argument('[filters...]', "the API's own, such as state=STARTED")
  .option('--limit <count>', 'the most to list (default: 1000 in a table, and all in JSON)', positiveInteger)
  .action(async (kind: string | undefined, filters: string[], options: ListOptions) =>
    (await import('./looking/collections.js')).list(kind, filters, options),
  );

export const show = looking('show', 'Show one item of a collection.')
  .argument('<kind>', 'as for ls')
  .argument('<id>')
  .action(async (kind: string, id: string, options: LookOptions) =>
    (await import('./looking/collections.js')).show(kind, id, options),
  );

export const status = looking(
  'status',
  'Say how the node is. Exits with 1 if it has a trouble, and with 2 if it is not ready or cannot be asked.',
).action(async (options: LookOptions) => (await import('./looking/status.js')).printStatus(options));
