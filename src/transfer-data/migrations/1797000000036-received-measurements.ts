import { TableMigration } from '../../platform/database/table-migration.js';

export class ReceivedMeasurements1797000000036 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { measurement: { originId: 'integer?' } } as const;
}
