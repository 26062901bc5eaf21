import { TableMigration } from '../../platform/database/table-migration.js';

export class TokenRefresh1797000000043 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { transfer: { refresh: 'text?' } } as const;
}
