import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Transfers1797000000001 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    agreement: { columns: { id: 'name', consumerId: 'name', terms: 'text', validUntil: 'integer?' }, primary: ['id'] },
    partner: { columns: { id: 'name', jwksUri: 'text?', authentication: 'text' }, primary: ['id'] },
    webhook: { columns: { id: 'code', target: 'text' }, primary: ['id'] },
    transfer: {
      columns: {
        serial: 'serial',
        id: 'code',
        role: 'code',
        state: 'code',
        step: 'integer',
        moves: 'integer',
        pending: 'text',
        resumed: 'flag',
        consumerPid: 'name',
        providerPid: 'name?',
        counterpartyId: 'name',
        agreementId: 'name',
        format: 'name',
        peerAddress: 'text',
        dataAddress: 'text?',
        terms: 'text?',
        requestDigest: 'code?',
        validUntil: 'integer?',
        createdAt: 'integer',
      },
      unique: [['id'], ['consumerPid', 'counterpartyId', 'role']],
      indexes: [['providerPid'], ['agreementId'], ['state'], ['state', 'validUntil']],
    },
    transfer_move: {
      columns: { serial: 'serial', transferId: 'code', messageId: 'name', outcome: 'code', move: 'text' },
      indexes: [['transferId', 'messageId']],
    },
  };
}
