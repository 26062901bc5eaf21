import type { QueryRunner } from 'typeorm';
import { TableMigration } from '../../platform/database/table-migration.js';

export class NegotiatedAgreements1797000000010 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = {
    agreement: { providerId: 'name?', datasetId: 'name?', negotiated: 'text?', provider: 'text?' },
    transfer: { peerGaveAddress: 'flag?' },
  } as const;
  protected override readonly addedIndexes = { agreement: ['datasetId', 'id'] };

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    await runner.query("UPDATE transfer SET peerGaveAddress = 1 WHERE role = 'provider'");
  }
}
