import { TableMigration } from '../../platform/database/table-migration.js';

export class AgreementTexts1797000000018 extends TableMigration {
  protected readonly tables = {};

  protected override readonly addedIndexes = { negotiation: ['agreementId'] };
}
