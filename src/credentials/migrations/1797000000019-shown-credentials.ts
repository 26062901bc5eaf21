import type { TableDefinition } from '../../platform/database/table-migration.js';
import { TableMigration } from '../../platform/database/table-migration.js';

export class ShownCredentials1797000000019 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    shown_credentials: { columns: { did: 'name', jwts: 'text' }, primary: ['did'] },
  };
}
