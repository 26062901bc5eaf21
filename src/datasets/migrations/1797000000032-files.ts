import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

/** It also makes what the catalog and the data plane need for files. */
export class Files1797000000032 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    file_source: {
      columns: {
        id: 'code',
        source: 'text',
        lease: 'code',
        leaseUntil: 'integer',
        scansAsked: 'integer',
        latest: 'integer',
        progress: 'text',
        report: 'text',
        unusedSince: 'integer?',
      },
      primary: ['id'],
    },
    file_source_use: {
      columns: { serial: 'serial', sourceId: 'code', kind: 'code', id: 'name', scan: 'integer' },
      unique: [['id', 'kind', 'sourceId']],
      indexes: [['sourceId', 'kind']],
    },
    file_version: {
      columns: {
        version: 'integer',
        sourceId: 'code',
        pathKey: 'code',
        path: 'text',
        size: 'integer',
        stamp: 'name',
        modifiedAt: 'integer',
        docId: 'code',
      },
      primary: ['version'],
      unique: [['pathKey']],
      indexes: [['sourceId', 'version']],
    },
    sent_part: { columns: { id: 'code', bytes: 'integer', at: 'integer' }, primary: ['id'] },
  };
  protected override readonly addedColumns = { dataset: { files: 'flag?' } } as const;
}
