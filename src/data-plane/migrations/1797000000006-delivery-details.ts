import { TableMigration } from '../../platform/database/table-migration.js';

export class DeliveryDetails1797000000006 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = {
    delivery: { details: 'text?' },
    push: { incomplete: 'flag?' },
    receipt: { unlisted: 'flag?' },
  } as const;
}
