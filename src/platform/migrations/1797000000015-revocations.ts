import { type TableDefinition, TableMigration } from '../database/table-migration.js';

export class Revocations1797000000015 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    revocation: { columns: { id: 'code', note: 'name?', revokedAt: 'integer' }, primary: ['id'] },
  };
}
