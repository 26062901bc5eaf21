import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Subscriptions1797000000033 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    subscription: {
      columns: {
        id: 'name',
        ownerId: 'code',
        providerId: 'name',
        datasetId: 'name',
        ordered: 'text',
        policy: 'text?',
        negotiationId: 'code?',
        agreementId: 'name?',
        transferId: 'code?',
        position: 'text?',
        progress: 'text',
        halted: 'flag',
        status: 'text',
        edition: 'code',
        writes: 'integer',
        checkedAt: 'integer',
        lastDeliveryAt: 'integer?',
        landed: 'integer',
        createdAt: 'integer',
      },
      primary: ['id'],
      indexes: [['agreementId']],
    },
  };
}
