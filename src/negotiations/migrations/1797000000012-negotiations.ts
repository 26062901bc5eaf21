import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Negotiations1797000000012 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    negotiation: {
      columns: {
        serial: 'serial',
        id: 'code',
        role: 'code',
        state: 'code',
        step: 'integer',
        moves: 'integer',
        pending: 'text',
        resumed: 'flag',
        consumerPid: 'name?',
        providerPid: 'name?',
        counterpartyId: 'name',
        peerAddress: 'text',
        peerGaveAddress: 'flag?',
        requestDigest: 'code?',
        createdAt: 'integer',
        datasetId: 'name',
        offerId: 'text',
        approval: 'code',
        offer: 'text?',
        proposed: 'text?',
        agreement: 'text?',
        agreementId: 'name?',
        granted: 'text?',
      },
      unique: [['id'], ['agreementId', 'role']],
      indexes: [['consumerPid'], ['providerPid'], ['role'], ['state'], ['state', 'role'], ['counterpartyId', 'state']],
    },
  };
}
