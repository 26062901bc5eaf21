import { Command } from 'commander';
import { auditCommand } from './command-audit.js';
import { localNode } from './local-node.js';

export const migrate = new Command('migrate')
  .description('Bring the database up to date. `serve` does this too.')
  .action(async () => {
    const { FEATURES } = await import('../waybill.js');
    const { openDatabase } = await import('../platform/node.js');
    const { env, settings, folder } = localNode();
    const database = await openDatabase(FEATURES, env, settings);
    try {
      const migrations = await database.migrate();
      if (migrations.length > 0) await auditCommand(folder, 'migrate', 'database', { after: { migrations } });
      console.log(migrations.length > 0 ? `Applied ${migrations.join(', ')}.` : 'The database is up to date.');
    } finally {
      await database.close();
    }
  });
