import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Credentials1797000000013 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    used_token: { columns: { id: 'code', expiresAt: 'integer' }, primary: ['id'], indexes: [['expiresAt']] },
    held_credential: { columns: { id: 'code', jwt: 'text' }, primary: ['id'] },
    credential_request: {
      columns: {
        id: 'code',
        issuer: 'name',
        credentials: 'text',
        state: 'code',
        detail: 'text?',
        statusUrl: 'text?',
        createdAt: 'integer',
      },
      primary: ['id'],
    },
    credential_offer: {
      columns: {
        serial: 'serial',
        issuer: 'name',
        credential: 'name',
        credentialType: 'name?',
        reason: 'name?',
        offeredAt: 'integer',
      },
      unique: [['issuer', 'credential']],
    },
    issued_credential: {
      columns: {
        id: 'code',
        subject: 'name',
        type: 'name',
        profile: 'code',
        statusIndex: 'integer',
        issuedAt: 'integer',
        validUntil: 'integer',
        revokedAt: 'integer?',
      },
      primary: ['id'],
      unique: [['statusIndex']],
      indexes: [['subject'], ['revokedAt']],
    },
  };
}
