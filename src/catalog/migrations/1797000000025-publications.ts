import type { QueryRunner } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import { TableMigration } from '../../platform/database/table-migration.js';
import { audiencesUntil } from '../domain/audience.js';

export class Publications1797000000025 extends TableMigration {
  protected readonly tables = {};
  protected override readonly addedColumns = {
    dataset: { publication: 'code?' },
    dataset_audience: { until: 'integer?' },
  } as const;

  override async up(runner: QueryRunner): Promise<void> {
    await super.up(runner);
    const timed = (await runner.query(
      "SELECT id, offers FROM dataset WHERE offers LIKE '%dateTime%' OR offers LIKE '%inForceDate%'",
    )) as { id: string; offers: string }[];
    for (const { id, offers } of timed) {
      for (const { audience, until } of audiencesUntil(JSON.parse(offers) as Schemas['Offer'][])) {
        if (until === null) continue;
        await runner.query('UPDATE dataset_audience SET `until` = ? WHERE audience = ? AND datasetId = ?', [
          until,
          audience,
          id,
        ]);
      }
    }
  }
}
