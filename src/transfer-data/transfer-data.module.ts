import { Module } from '@nestjs/common';
import { Failures } from '../platform/http/failures.js';
import type { Feature } from '../platform/node.js';
import { LocalCloud } from './arrowhead/local-cloud.js';
import { Registration } from './arrowhead/registration.js';
import { Debts } from './debts.js';
import { Brokers } from './destinations/brokers.js';
import { DestinationCourier } from './destinations/destination.courier.js';
import { Destinations } from './destinations/destinations.js';
import { DestinationsController } from './destinations/destinations.controller.js';
import { Destination, IdempotencyKey, Measurement } from './entities.js';
import { arrowheadError } from './error-shape.js';
import { Feed } from './feed.js';
import { History } from './history.js';
import { Intake } from './intake.js';
import { IdLeap, MeasurementIds } from './measurement-ids.js';
import { TransferData1797000000002 } from './migrations/1797000000002-transfer-data.js';
import { Gaps1797000000007 } from './migrations/1797000000007-gaps.js';
import { Removal } from './removals.js';
import { Retention } from './retention.js';
import { TransferDataController } from './transfer-data.controller.js';

@Module({
  controllers: [TransferDataController, DestinationsController],
  providers: [
    Brokers,
    Debts,
    DestinationCourier,
    Destinations,
    Feed,
    History,
    Intake,
    LocalCloud,
    MeasurementIds,
    Registration,
    Retention,
  ],
  exports: [Feed, Intake],
})
export class TransferDataModule {
  constructor(failures: Failures) {
    failures.shape('transfer-data', arrowheadError);
  }
}

export const transferData: Feature = {
  module: TransferDataModule,
  schema: {
    entities: [Measurement, IdempotencyKey, Destination, IdLeap, Removal],
    migrations: [TransferData1797000000002, Gaps1797000000007],
  },
};
