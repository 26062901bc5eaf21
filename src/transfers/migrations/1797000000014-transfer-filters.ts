import { TableMigration } from '../../platform/database/table-migration.js';

export class TransferFilters1797000000014 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedIndexes = {
    transfer: [
      ['consumerPid'],
      ['role'],
      ['state', 'role'],
      ['agreementId', 'state'],
      ['agreementId', 'role'],
      ['agreementId', 'state', 'role'],
    ],
  };
}
