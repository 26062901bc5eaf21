import { Command } from 'commander';
import type { Finding, IntegrityCheck } from '../notary/integrity-check.js';
import { auditCommand } from './command-audit.js';
import { existingNode, withNode } from './local-node.js';

export const fsck = new Command('fsck')
  .description(
    'Rehash the stored objects, and check the gazette chain and the audit trail. Exits with 1 if anything is missing or damaged.',
  )
  .option('--remove-strays', 'delete stored bytes, over a day old, that no record refers to')
  .action(async ({ removeStrays }: { removeStrays?: boolean }) => {
    if (existingNode().env.text('WAYBILL_OBJECT_STORE_URL')) {
      console.error('Checking the objects in S3. For those in a backup, set WAYBILL_OBJECT_STORE_URL to nothing.');
    }
    const { IntegrityCheck } = await import('../notary/integrity-check.js');
    const { ObjectStore } = await import('../notary/stores/object-store.js');
    await withNode(process.env, async (node) => {
      const integrity = node.get(IntegrityCheck);
      process.exitCode = (await check(integrity)) ? 0 : 1;

      let strays = 0;
      for await (const key of integrity.strays()) {
        strays++;
        if (removeStrays) await node.get(ObjectStore).remove(key);
      }
      if (strays > 0) {
        if (removeStrays) await auditCommand(existingNode().folder, 'fsck', 'objects', { before: { strays } });
        console.log(`Strays ${removeStrays ? 'removed' : 'that no record refers to, for --remove-strays'}: ${strays}.`);
      }
    });
  });

async function check(integrity: IntegrityCheck): Promise<boolean> {
  const { Presets, SingleBar } = await import('cli-progress');
  const { objects, bytes, gazettes } = await integrity.extent();
  let faults = 0;
  const stage = async (
    name: string,
    total: number,
    run: (advance: (by?: number) => void) => AsyncIterable<Finding>,
  ): Promise<void> => {
    // The bar goes to standard error, and only if that is a terminal.
    const bar = new SingleBar({ format: `${name} {bar} {percentage}%`, clearOnComplete: true }, Presets.shades_classic);
    const found: Finding[] = [];
    bar.start(total, 0);
    try {
      for await (const fault of run((by = 1) => bar.increment(by))) found.push(fault);
    } finally {
      bar.stop();
    }
    for (const { text, mended } of found) console.log(mended ? `Note: ${text}` : text);
    faults += found.filter(({ mended }) => !mended).length;
  };
  await stage('objects ', bytes, (advance) => integrity.objectFaults(advance));
  await stage('gazettes', gazettes, (advance) => integrity.gazetteFaults(advance));
  console.log(
    `Objects: ${objects} (${bytes} bytes). Gazettes: ${gazettes}. ${faults === 0 ? 'All is intact.' : `Faults: ${faults}.`}`,
  );
  return faults === 0;
}
