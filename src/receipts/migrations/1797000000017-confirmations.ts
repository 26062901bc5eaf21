import type { TableDefinition } from '../../platform/database/table-migration.js';
import { TableMigration } from '../../platform/database/table-migration.js';

export class Confirmations1797000000017 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    confirmation: {
      columns: { transferId: 'code', receipt: 'code', jws: 'text', signer: 'text' },
      primary: ['transferId', 'receipt'],
    },
    evidence_copy: {
      columns: {
        serial: 'serial',
        transferId: 'code',
        docId: 'code',
        source: 'code',
        copiedAt: 'integer',
        awaits: 'code?',
        gazette: 'code?',
        proof: 'bytes?',
        stamp: 'bytes?',
      },
      unique: [['transferId', 'docId']],
      indexes: [['source', 'awaits']],
    },
    credential_set: { columns: { docId: 'code', content: 'text' }, primary: ['docId'] },
    notary_sighting: {
      columns: { notaryId: 'name', number: 'integer', gazette: 'text' },
      primary: ['notaryId', 'number'],
    },
    notary_fork: {
      columns: {
        serial: 'serial',
        id: 'code',
        notaryId: 'name',
        noticedAt: 'integer',
        reason: 'text',
        gazettes: 'text',
      },
      unique: [['id']],
    },
  };

  protected override readonly addedColumns = {
    receipt: {
      outcome: 'code?',
      mismatches: 'text?',
      record: 'code?',
      answerBy: 'integer?',
      credentials: 'code?',
      step: 'code?',
    },
  } as const;

  protected override readonly addedIndexes = { receipt: [['answerBy'], ['outcome']] };
}
