import type { QueryRunner } from 'typeorm';
import { TableMigration } from '../../platform/database/table-migration.js';

export class Holds1797000000023 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = {
    transfer: { hold: 'code?', byMember: 'flag?', credentialId: 'name?', credential: 'name?' },
  } as const;

  /** A party that has shown credentials came in as a member. */
  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    if (!(await runner.hasTable('shown_credentials'))) return;
    await runner.query(
      `UPDATE transfer SET byMember = 1
       WHERE state IN ('REQUESTED', 'STARTED', 'SUSPENDED') AND counterpartyId IN (SELECT did FROM shown_credentials)`,
    );
  }
}
