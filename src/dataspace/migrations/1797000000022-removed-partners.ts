import { TableMigration } from '../../platform/database/table-migration.js';

export class RemovedPartners1797000000022 extends TableMigration {
  protected readonly tables = {
    removed_partner: {
      columns: { id: 'name', jwksUri: 'text?', authentication: 'text', removedAt: 'integer' } as const,
      primary: ['id'],
    },
  };
  protected override readonly addedColumns = { agreement: { partnerRemoved: 'flag?', credential: 'name?' } } as const;
  protected override readonly addedIndexes = { agreement: ['credential'] };
}
