import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class DataPlane1797000000004 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    delivery: {
      columns: {
        serial: 'serial',
        id: 'code',
        transferId: 'code',
        at: 'integer',
        mediaType: 'name',
        leaseUntil: 'integer',
        complete: 'flag',
        docId: 'code?',
        size: 'integer?',
        receipt: 'integer',
      },
      unique: [['id']],
      indexes: [['transferId'], ['transferId', 'receipt']],
    },
    receipt: {
      columns: { transferId: 'code', sequence: 'integer', docId: 'code', final: 'flag' },
      primary: ['transferId', 'sequence'],
    },
    push: {
      columns: {
        transferId: 'code',
        status: 'code',
        position: 'integer',
        finished: 'flag',
        sensorId: 'name?',
        measurementType: 'name?',
      },
      primary: ['transferId'],
      indexes: [['status']],
    },
  };
}
