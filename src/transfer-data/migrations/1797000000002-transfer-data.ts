import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class TransferData1797000000002 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    measurement: {
      columns: {
        id: 'integer',
        owner: 'name',
        sensorId: 'name',
        measurementType: 'name',
        unit: 'name',
        value: 'code',
        takenAt: 'double',
        metadata: 'text?',
        senml: 'text?',
        acceptedAt: 'integer',
        status: 'code',
        delivered: 'flag',
        shared: 'flag',
      },
      primary: ['id'],
      indexes: [
        ['owner', 'takenAt'],
        ['sensorId', 'takenAt'],
        ['status', 'takenAt'],
      ],
    },
    idempotency_key: {
      columns: { id: 'code', bodyDigest: 'code', firstId: 'integer', acceptedAt: 'integer' },
      primary: ['id'],
      indexes: [['acceptedAt']],
    },
    destination: {
      columns: {
        id: 'code',
        sensorId: 'name?',
        measurementType: 'name?',
        format: 'code',
        batchSize: 'integer',
        target: 'text',
      },
      primary: ['id'],
    },
  };
}
