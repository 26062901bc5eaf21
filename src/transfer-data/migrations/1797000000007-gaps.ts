import type { QueryRunner } from 'typeorm';
import { type TableDefinition, TableMigration } from '../../platform/database/table-migration.js';

export class Gaps1797000000007 extends TableMigration {
  protected readonly tables: Record<string, TableDefinition> = {
    measurement_leap: { columns: { toId: 'integer', fromId: 'integer' }, primary: ['toId'] },
    measurement_removal: {
      columns: {
        day: 'integer',
        sensorId: 'name',
        measurementType: 'name',
        count: 'integer',
        firstId: 'integer',
        lastId: 'integer',
        firstTakenAt: 'double',
        lastTakenAt: 'double',
      },
      primary: ['day', 'sensorId', 'measurementType'],
      indexes: [['lastId'], ['sensorId', 'lastId']],
    },
  };

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    await runner.query('DELETE FROM measurement_removal');
    await runner.query("DELETE FROM counter WHERE name IN ('starts', 'measurements removed')");
    // Only a database that a node has opened has this counter.
    await runner.query("INSERT INTO counter SELECT 'starts', 1 FROM counter WHERE name = 'secrets key'");
    await noteEarlierRemovals(runner);
  }
}

/** Waybill 0.1.0 kept no record of what it removed. But its ids had no leaps, so each missing one was removed. */
async function noteEarlierRemovals(runner: QueryRunner): Promise<void> {
  const one = async (sql: string, values: unknown[] = []): Promise<number> =>
    Number(((await runner.query(sql, values)) as { found: unknown }[])[0]?.found ?? 0);
  const given = await one("SELECT value AS found FROM counter WHERE name = 'measurement'");
  const count = given - (await one('SELECT COUNT(*) AS found FROM measurement'));
  if (count <= 0) return;

  const nextKept = await one(
    'SELECT MAX(id) AS found FROM measurement kept WHERE NOT EXISTS (SELECT 1 FROM measurement WHERE id = kept.id - 1)',
  );
  const lastId = (await one('SELECT MAX(id) AS found FROM measurement')) < given ? given : nextKept - 1;
  const acceptedBy =
    (await one('SELECT acceptedAt AS found FROM measurement WHERE id = ?', [lastId + 1])) || Date.now();
  const row = [count, lastId, Date.parse('0000-01-01T00:00:00Z') / 1000, acceptedBy / 1000];
  await runner.query("INSERT INTO measurement_removal VALUES (0, '', '', ?, 1, ?, ?, ?)", row);
  await runner.query("INSERT INTO counter VALUES ('measurements removed', ?)", [count]);
}
