import { type TableDefinition, TableMigration } from '../database/table-migration.js';

export class Audit1797000000039 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    audit_entry: {
      columns: {
        id: 'integer',
        at: 'integer',
        actor: 'name',
        credentialId: 'code?',
        operation: 'code',
        resource: 'label',
        difference: 'text',
        digest: 'code',
      },
      primary: ['id'],
      indexes: [['resource', 'id']],
    },
  };
}
