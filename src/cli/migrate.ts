import { Command } from 'commander';
import { localNode } from './local-node.js';

export const migrate = new Command('migrate')
  .description('Bring the database up to date. `serve` does this too.')
  .action(async () => {
    const { FEATURES } = await import('../waybill.js');
    const { openDatabase } = await import('../platform/node.js');
    const { env, settings } = localNode();
    const database = await openDatabase(FEATURES, env, settings);
    try {
      const migrations = await database.migrate();
      console.log(migrations.length > 0 ? `Applied ${migrations.join(', ')}.` : 'The database is up to date.');
    } finally {
      await database.close();
    }
  });
