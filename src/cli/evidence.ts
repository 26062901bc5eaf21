import { Command } from 'commander';
import { positiveInteger } from './arguments.js';

export const evidence = new Command('evidence')
  .description("Save a transfer's evidence in one file, through the local node.")
  .argument('<transfer>', "the transfer's id on this node")
  .requiredOption('--out <file>', 'the file to write')
  .option('--node <url>', 'the local node (default: WAYBILL_PUBLIC_URL)')
  .option('--wait <seconds>', "how long to wait for the provider's gazette", positiveInteger, 120)
  .action(async (id: string, { out, node, wait }: { out: string; node?: string; wait: number }) => {
    const [{ withOperator }, { saveEvidence }] = [
      await import('./node-client.js'),
      await import('./get/save-evidence.js'),
    ];
    await withOperator(node, 'waybill evidence', (client) => saveEvidence(client, id, out, wait), ['management:read']);
  });
