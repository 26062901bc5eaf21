import { TableMigration, type TableDefinition } from '../../platform/database/table-migration.js';

export class Imports1797000000041 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    file_import: {
      columns: {
        id: 'code',
        serial: 'integer',
        at: 'integer',
        owner: 'name',
        byDefault: 'flag',
        fileName: 'name?',
        firstId: 'integer',
        lastId: 'integer',
        count: 'integer',
        undone: 'text?',
      },
      primary: ['id'],
      indexes: [['serial'], ['byDefault', 'owner']],
    },
  };
  protected override readonly addedColumns = { measurement: { importSerial: 'integer?' } } as const;
}
