import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Feeds1797000000042 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    feed: {
      columns: { id: 'code', clientId: 'code', settings: 'text', target: 'text' },
      primary: ['id'],
    },
    feed_status: {
      columns: {
        id: 'code',
        lease: 'code',
        leaseUntil: 'integer',
        state: 'code',
        since: 'integer',
        reason: 'text?',
        attempts: 'integer',
        qos: 'integer?',
        topics: 'text',
        hasSession: 'flag',
        sessionLostAt: 'integer?',
        counts: 'text',
        lastMessageAt: 'integer?',
        lastUnreadable: 'text?',
      },
      primary: ['id'],
    },
    feed_packets: {
      columns: { feedId: 'code', upTo: 'integer', marks: 'text' },
      primary: ['feedId', 'upTo'],
    },
  };
}
