import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Catalog1797000000011 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    dataset: {
      columns: {
        id: 'name',
        title: 'name?',
        description: 'text?',
        formats: 'text',
        source: 'text?',
        paged: 'flag',
        offers: 'text',
      },
      primary: ['id'],
    },
    dataset_offer: { columns: { id: 'name', datasetId: 'name' }, primary: ['id'], indexes: [['datasetId']] },
    dataset_audience: {
      columns: { audience: 'label', datasetId: 'name' },
      primary: ['audience', 'datasetId'],
      indexes: [['datasetId']],
    },
  };
}
