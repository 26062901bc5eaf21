import type { QueryRunner } from 'typeorm';
import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

/** Lets a poll, and a period's bundle, find their receipts without reading a transfer's others. */
export class LongChains1797000000029 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    loss: {
      columns: { serial: 'serial', transferId: 'code', counterpartyId: 'name', at: 'integer', reason: 'text' },
    },
  };
  protected override readonly addedColumns = { receipt: { issuedAt: 'integer?', position: 'integer?' } } as const;
  protected override readonly addedIndexes = {
    receipt: [
      ['docId'],
      ['issuedAt'],
      ['transferId', 'issuedAt', 'sequence'],
      ['transferId', 'step', 'sequence'],
      ['transferId', 'unlisted', 'sequence'],
    ],
    evidence_copy: ['transferId', 'awaits'],
  };

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    await runner.query(
      'UPDATE receipt SET issuedAt = (SELECT MIN(submittedAt) FROM notarisation WHERE notarisation.docId = receipt.docId)',
    );
  }
}
