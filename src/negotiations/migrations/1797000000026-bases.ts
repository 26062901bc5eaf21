import { TableMigration } from '../../platform/database/table-migration.js';

export class Bases1797000000026 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { negotiation: { basis: 'text?' } } as const;
}
