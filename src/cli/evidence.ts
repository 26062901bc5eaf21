import { Command, Option } from 'commander';
import { identifier, positiveInteger } from './arguments.js';
import { nodeOption } from './node-option.js';
import type { PeriodFlags } from './period.js';

interface Options extends PeriodFlags {
  readonly agreement?: string;
  readonly dataset?: string;
  readonly partner?: string;
  readonly out: string;
  readonly node?: string;
  readonly wait: number;
}

export const evidence: Command = new Command('evidence')
  .description(
    'Save the evidence of a transfer, or of a period of an agreement or a dataset, in one file, through the local node.',
  )
  .argument('[transfer]', "the transfer's id, on either side")
  .addOption(
    new Option('--agreement <id>', 'in place of a transfer: all transfers under this agreement').argParser(identifier),
  )
  .option(
    '--dataset <id>',
    'in place of a transfer: all agreements for this dataset, such as those of a subscription',
    identifier,
  )
  .option('--since <time>', 'only what was delivered at or after this date or time (UTC unless it has an offset)')
  .option('--until <time>', 'only what was delivered before it')
  .option('--partner <id>', 'the other party, if there are several')
  .requiredOption('--out <file>', 'the file to write')
  .addOption(nodeOption())
  .option(
    '--wait <seconds>',
    'how long to wait for a provider that keeps to its schedule of gazettes',
    positiveInteger,
    120,
  )
  .action(async (id: string | undefined, options: Options) => {
    const { agreement: agreementId, dataset: datasetId, partner: counterpartyId, out, node, wait } = options;
    if ([id, agreementId, datasetId].filter((given) => given !== undefined).length !== 1) {
      evidence.error("error: give either a transfer's id, --agreement or --dataset");
    }
    if (id !== undefined && (options.since ?? options.until ?? counterpartyId) !== undefined) {
      evidence.error('error: --since, --until and --partner go with --agreement or --dataset');
    }
    const [{ withOperator }, { saveEvidence }, { periodOf }] = [
      await import('./node-client.js'),
      await import('./get/save-evidence.js'),
      await import('./period.js'),
    ];
    const wanted = id ?? { agreementId, datasetId, counterpartyId, ...periodOf(options) };
    await withOperator(node, (client) => saveEvidence(client, wanted, out, wait), { scopes: ['management:read'] });
  });
