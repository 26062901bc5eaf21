import { TableMigration } from '../../platform/database/table-migration.js';

export class SmallObjects1797000000021 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { notary_object: { content: 'bytes?' } } as const;
}
