import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Notes the last notarisation whose address Waybill 0.1.0 computed. */
export class EarlyAddresses1797000000005 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await this.down(runner);
    await runner.query(
      "INSERT INTO counter SELECT 'notarisation by 0.1.0', value FROM counter WHERE name = 'notarisation'",
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query("DELETE FROM counter WHERE name = 'notarisation by 0.1.0'");
  }
}
