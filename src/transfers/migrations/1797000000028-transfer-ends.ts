import { TableMigration } from '../../platform/database/table-migration.js';

export class TransferEnds1797000000028 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { transfer: { endedAt: 'integer?' } } as const;
  protected override readonly addedIndexes = { transfer: [['endedAt'], ['agreementId', 'endedAt']] };
}
