import { Module } from '@nestjs/common';
import type { Feature } from '../platform/node.js';
import { DeclaredSystemAuthenticator } from './arrowhead/declared-system.authenticator.js';
import { LocalCloud } from './arrowhead/local-cloud.js';
import { Registration } from './arrowhead/registration.js';
import { DestinationCourier } from './destinations/destination.courier.js';
import { DestinationsController } from './destinations/destinations.controller.js';
import { Destinations } from './destinations/destinations.js';
import { MqttClients } from './destinations/mqtt-clients.js';
import { DestinationBacklog } from './destinations/destination-backlog.js';
import { ArrowheadErrorShape } from './error-shape.js';
import { ImportsController } from './imports/imports.controller.js';
import { Imports } from './imports/imports.js';
import { FeedLeases } from './feeds/feed-leases.js';
import { FeedReports } from './feeds/feed-reports.js';
import { FeedRunner } from './feeds/feed-runner.js';
import { FeedsController } from './feeds/feeds.controller.js';
import { Feeds } from './feeds/feeds.js';
import { Intake } from './intake.js';
import { MeasurementHistory } from './measurement-history.js';
import { MeasurementIds } from './measurement-ids.js';
import { TransferData1797000000002 } from './migrations/1797000000002-transfer-data.js';
import { Gaps1797000000007 } from './migrations/1797000000007-gaps.js';
import { PlotIndex1797000000020 } from './migrations/1797000000020-plot-index.js';
import { Discards1797000000027 } from './migrations/1797000000027-discards.js';
import { SensorFeeds1797000000031 } from './migrations/1797000000031-sensor-feeds.js';
import { ReceivedMeasurements1797000000036 } from './migrations/1797000000036-received-measurements.js';
import { Imports1797000000041 } from './migrations/1797000000041-imports.js';
import { Feeds1797000000042 } from './migrations/1797000000042-feeds.js';
import { IntakeCounts } from './overview/intake-counts.js';
import { OverviewController } from './overview/overview.controller.js';
import { Sensors } from './overview/sensors.js';
import { PartnerFeed } from './partner-feed.js';
import { Retention } from './retention.js';
import { Destination } from './tables/destination.table.js';
import { FileImport } from './tables/file-import.table.js';
import { Feed, FeedPackets, FeedStatus } from './tables/feed.table.js';
import { IdLeap } from './tables/id-leap.table.js';
import { IdempotencyKey } from './tables/idempotency-key.table.js';
import { Measurement } from './tables/measurement.table.js';
import { Removal } from './tables/removal.table.js';
import { TransferDataController } from './transfer-data.controller.js';

@Module({
  controllers: [TransferDataController, DestinationsController, FeedsController, ImportsController, OverviewController],
  providers: [
    ArrowheadErrorShape,
    MqttClients,
    DestinationBacklog,
    DeclaredSystemAuthenticator,
    DestinationCourier,
    Destinations,
    FeedLeases,
    FeedReports,
    FeedRunner,
    Feeds,
    PartnerFeed,
    MeasurementHistory,
    Imports,
    Intake,
    LocalCloud,
    MeasurementIds,
    Registration,
    Retention,
    Sensors,
    IntakeCounts,
  ],
  exports: [Intake, PartnerFeed],
})
export class TransferDataModule {}

export const transferData: Feature = {
  module: TransferDataModule,
  schema: {
    entities: [Measurement, IdempotencyKey, Destination, IdLeap, Removal, Feed, FeedStatus, FeedPackets, FileImport],
    migrations: [
      TransferData1797000000002,
      Gaps1797000000007,
      PlotIndex1797000000020,
      Discards1797000000027,
      SensorFeeds1797000000031,
      ReceivedMeasurements1797000000036,
      Imports1797000000041,
      Feeds1797000000042,
    ],
  },
};
