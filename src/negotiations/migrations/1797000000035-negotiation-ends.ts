import { TableMigration } from '../../platform/database/table-migration.js';

export class NegotiationEnds1797000000035 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { negotiation: { endedAt: 'integer?' } } as const;
  protected override readonly addedIndexes = { negotiation: ['endedAt'] };
}
