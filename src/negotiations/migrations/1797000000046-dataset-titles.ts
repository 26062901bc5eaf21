import { TableMigration } from '../../platform/database/table-migration.js';

export class DatasetTitles1797000000046 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { negotiation: { datasetTitle: 'text?' } } as const;
}
