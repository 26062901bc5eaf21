import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Invitations1797000000038 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    invitation: {
      columns: {
        id: 'code',
        digest: 'code',
        state: 'code',
        partnerId: 'name?',
        datasets: 'text',
        claim: 'text?',
        createdAt: 'integer',
        expiresAt: 'integer',
      },
      primary: ['id'],
      unique: [['digest']],
      indexes: [['state']],
    },
  };
}
