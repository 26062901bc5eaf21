import { type TableDefinition, TableMigration } from '../database/table-migration.js';

export class Platform1797000000000 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    counter: { columns: { name: 'label', value: 'integer' }, primary: ['name'] },
    job: { columns: { name: 'code', ranAt: 'integer', lease: 'code', leaseUntil: 'integer' }, primary: ['name'] },
    outbox: {
      columns: {
        serial: 'serial',
        kind: 'code',
        lane: 'name',
        peer: 'name',
        ref: 'name',
        payload: 'text?',
        queuedAt: 'integer',
        dueAt: 'integer',
        attempts: 'integer',
        refusals: 'integer',
        lastError: 'text?',
        failed: 'flag',
        exposed: 'flag',
        lease: 'code',
        leaseUntil: 'integer',
      },
      indexes: [['kind', 'failed', 'lane', 'serial'], ['ref']],
    },
  };
}
