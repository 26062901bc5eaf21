import { TableMigration } from '../../platform/database/table-migration.js';

/** Holds each sensor's measurements in the order in which partners read them. */
export class SensorFeeds1797000000031 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedIndexes = { measurement: ['sensorId', 'id'] };
}
