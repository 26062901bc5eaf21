import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/index.js';
import { DataspaceModule } from '../dataspace/dataspace.module.js';
import type { Feature } from '../platform/node.js';
import { ConsumerNegotiations } from './consumer-negotiations.js';
import { NegotiationActions } from './management/negotiation-actions.js';
import { NegotiationsController } from './management/negotiations.controller.js';
import { Negotiations1797000000012 } from './migrations/1797000000012-negotiations.js';
import { AgreementTexts1797000000018 } from './migrations/1797000000018-agreement-texts.js';
import { Bases1797000000026 } from './migrations/1797000000026-bases.js';
import { NegotiationEnds1797000000035 } from './migrations/1797000000035-negotiation-ends.js';
import { DatasetTitles1797000000046 } from './migrations/1797000000046-dataset-titles.js';
import { NegotiatedAgreements } from './negotiated-agreements.js';
import { NegotiationDeadlines } from './negotiation-deadlines.js';
import { NegotiationStore } from './negotiation-store.js';
import { Negotiation } from './negotiation.table.js';
import { AgreementEndsController } from './protocol/agreement-ends.controller.js';
import { AgreementEnds } from './protocol/agreement-ends.js';
import { NegotiationErrorShape } from './protocol/error-shape.js';
import { FirstMessages } from './protocol/first-messages.js';
import { LaterMessages } from './protocol/later-messages.js';
import { NegotiationCourier } from './protocol/negotiation.courier.js';
import { NegotiationProtocolController } from './protocol/negotiations.controller.js';
import { ProviderSteps } from './provider-steps.js';

@Module({
  imports: [DataspaceModule, CatalogModule],
  controllers: [NegotiationProtocolController, AgreementEndsController, NegotiationsController],
  providers: [
    AgreementEnds,
    ConsumerNegotiations,
    FirstMessages,
    LaterMessages,
    NegotiatedAgreements,
    NegotiationActions,
    NegotiationCourier,
    NegotiationDeadlines,
    NegotiationErrorShape,
    NegotiationStore,
    ProviderSteps,
  ],
  exports: [ConsumerNegotiations, NegotiatedAgreements],
})
export class NegotiationsModule {}

export const negotiations: Feature = {
  module: NegotiationsModule,
  schema: {
    entities: [Negotiation],
    migrations: [
      Negotiations1797000000012,
      AgreementTexts1797000000018,
      Bases1797000000026,
      NegotiationEnds1797000000035,
      DatasetTitles1797000000046,
    ],
  },
};
