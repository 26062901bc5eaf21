import { Command, Option } from 'commander';
import { identifier, positiveInteger } from './arguments.js';
import type { PeriodFlags } from './period.js';

interface Options extends PeriodFlags {
  readonly agreement?: string;
  readonly partner?: string;
  readonly out: string;
  readonly node?: string;
  readonly wait: number;
}

export const evidence: Command = new Command('evidence')
  .description("Save the evidence of a transfer, or of an agreement's period, in one file, through the local node.")
  .argument('[transfer]', "the transfer's id, on either side")
  .addOption(
    new Option('--agreement <id>', 'in place of a transfer: all transfers under this agreement').argParser(identifier),
  )
  .option(
    '--since <time>',
    'with --agreement, only what was delivered at or after this date or time (UTC unless it has an offset)',
  )
  .option('--until <time>', 'with --agreement, only what was delivered before it')
  .option('--partner <id>', 'the other party, if several have an agreement of that id')
  .requiredOption('--out <file>', 'the file to write')
  .option('--node <url>', 'the local node (default: WAYBILL_PUBLIC_URL)')
  .option(
    '--wait <seconds>',
    'how long to wait for a provider that keeps to its schedule of gazettes',
    positiveInteger,
    120,
  )
  .action(async (id: string | undefined, options: Options) => {
    const { agreement: agreementId, partner: counterpartyId, out, node, wait } = options;
    if ((id === undefined) === (agreementId === undefined)) {
      evidence.error("error: give either a transfer's id or --agreement");
    }
    if (id !== undefined && (options.since ?? options.until ?? counterpartyId) !== undefined) {
      evidence.error('error: --since, --until and --partner go with --agreement');
    }
    const [{ withOperator }, { saveEvidence }, { periodOf }] = [
      await import('./node-client.js'),
      await import('./get/save-evidence.js'),
      await import('./period.js'),
    ];
    const wanted = id ?? { agreementId: agreementId!, counterpartyId, ...periodOf(options) };
    await withOperator(node, 'waybill evidence', (client) => saveEvidence(client, wanted, out, wait), [
      'management:read',
    ]);
  });
