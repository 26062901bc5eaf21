import { TableMigration } from '../../platform/database/table-migration.js';

export class Discards1797000000027 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { measurement: { discarded: 'flag?' } } as const;
}
