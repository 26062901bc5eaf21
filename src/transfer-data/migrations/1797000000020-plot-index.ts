import type { QueryRunner } from 'typeorm';
import { TableMigration } from '../../platform/database/table-migration.js';

const INDEX = 'measurement_by_sensorId_takenAt';
const COLUMNS = '(sensorId, takenAt, id, measurementType, plotUnit, value)';

/** Widens the sensor's index to all that a plot reads. It keeps its name, which a replica that is still running asks for. */
export class PlotIndex1797000000020 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = { measurement: { plotUnit: 'code?' } } as const;

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    const statements =
      runner.dataSource.options.type === 'mysql'
        ? [`ALTER TABLE measurement DROP INDEX ${INDEX}, ADD INDEX ${INDEX} ${COLUMNS}`]
        : [`DROP INDEX ${INDEX}`, `CREATE INDEX ${INDEX} ON measurement ${COLUMNS}`];
    for (const statement of statements) await runner.query(statement);
  }
}
