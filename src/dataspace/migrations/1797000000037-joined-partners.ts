import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

const COLUMNS = { address: 'text?', addressTrust: 'code?', ca: 'text?', joined: 'text?' } as const;

export class JoinedPartners1797000000037 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    partner_key: {
      columns: { serial: 'serial', partnerId: 'name', digest: 'code', content: 'text' },
      unique: [['partnerId', 'digest']],
    },
    held_message: {
      columns: {
        serial: 'serial',
        id: 'code',
        partnerId: 'name',
        request: 'text',
        answer: 'text?',
        expiresAt: 'integer',
      },
      indexes: [['partnerId'], ['id']],
    },
  };
  protected override readonly addedColumns = { partner: COLUMNS, removed_partner: COLUMNS };
}
