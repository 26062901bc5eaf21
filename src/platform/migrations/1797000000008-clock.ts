import type { QueryRunner } from 'typeorm';
import { type TableDefinition, TableMigration } from '../database/table-migration.js';

export class Clock1797000000008 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    clock: { columns: { id: 'integer', reckoning: 'text', confirmations: 'integer' }, primary: ['id'] },
  };

  /** The last run of a job shows when Waybill 0.1.0 last ran. */
  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    await runner.query('DELETE FROM clock');
    const [{ ranAt }] = (await runner.query('SELECT MAX(ranAt) AS ranAt FROM job')) as [{ ranAt: number | null }];
    if (ranAt === null) return;
    const reckoning = { expected: Math.min(Number(ranAt), Date.now()), offset: 0, jumped: false, trial: null };
    await runner.query('INSERT INTO clock VALUES (1, ?, 0)', [JSON.stringify(reckoning)]);
  }
}
