import type { TableDefinition } from '../../platform/database/table-migration.js';
import { TableMigration } from '../../platform/database/table-migration.js';

export class AuthorityStamps1797000000016 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    gazette_time_stamp: {
      columns: { gazette: 'integer', stampedAt: 'integer?', reply: 'bytes?' },
      primary: ['gazette'],
    },
  };
}
