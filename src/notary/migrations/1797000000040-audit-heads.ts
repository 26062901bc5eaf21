import { TableMigration } from '../../platform/database/table-migration.js';

export class AuditHeads1797000000040 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { gazette: { auditHead: 'code?' } } as const;
}
