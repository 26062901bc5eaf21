import { TableMigration } from '../../platform/database/table-migration.js';

export class LastBatch1797000000030 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { push: { lastSent: 'integer?' } } as const;
}
