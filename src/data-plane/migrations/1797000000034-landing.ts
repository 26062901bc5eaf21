import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Landing1797000000034 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    landed_file: {
      columns: {
        ownerId: 'name',
        pathKey: 'code',
        nameKey: 'code',
        renamed: 'flag',
        docId: 'code',
        size: 'integer',
        mark: 'name?',
        at: 'integer',
      },
      primary: ['ownerId', 'pathKey'],
      indexes: [['nameKey']],
    },
    owed_file: {
      columns: {
        ownerId: 'name',
        pathKey: 'code',
        draftKey: 'code',
        size: 'integer',
        file: 'text',
        pass: 'integer',
        state: 'code',
        reason: 'text?',
        since: 'integer',
        attempts: 'integer',
        retryAt: 'integer',
      },
      primary: ['ownerId', 'pathKey'],
      indexes: [['ownerId', 'size']],
    },
    landing_intent: { columns: { id: 'code', ownerId: 'name', plan: 'text' }, primary: ['id'] },
  };
}
