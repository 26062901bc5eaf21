import { Command } from 'commander';
import type { ApplyOptions, ExportOptions } from './configuration/actions.js';
import { nodeOption } from './node-option.js';

export const apply = new Command('apply')
  .description(
    'Make partners, datasets, destinations, feeds, webhooks and subscriptions match a file. All changes, or none.',
  )
  .argument('<file>', 'YAML or JSON, or - for standard input')
  .option('--dry-run', 'only show the difference')
  .option('--prune', 'also remove what a list in the file lacks')
  .addOption(nodeOption())
  .action(async (file: string, options: ApplyOptions) =>
    (await import('./configuration/actions.js')).applyFile(file, options),
  );

export const exportCommand = new Command('export')
  .description('Print what apply reads, with references in place of secrets.')
  .option('--json', 'print JSON, and not YAML')
  .addOption(nodeOption())
  .action(async (options: ExportOptions) => (await import('./configuration/actions.js')).printExport(options));
