import { TableMigration } from '../../platform/database/table-migration.js';

export class GazetteClock1797000000009 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { gazette: { clockDoubt: 'text?', clockOverride: 'text?' } } as const;
}
