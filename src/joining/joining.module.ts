import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/index.js';
import { DataspaceModule } from '../dataspace/dataspace.module.js';
import { NotaryModule } from '../notary/index.js';
import type { Feature } from '../platform/node.js';
import { Invitation } from './invitation.table.js';
import { InvitationsController } from './invitations.controller.js';
import { Invitations } from './invitations.js';
import { JoinedPartners } from './joined-partners.js';
import { JoiningController } from './joining.controller.js';
import { Joins } from './joins.js';
import { Invitations1797000000038 } from './migrations/1797000000038-invitations.js';
import { OwnCard } from './own-card.js';
import { PartnerChecks } from './partner-checks.js';
import { Redemptions } from './redemptions.js';

@Module({
  imports: [DataspaceModule, CatalogModule, NotaryModule],
  controllers: [JoiningController, InvitationsController],
  providers: [Invitations, JoinedPartners, Joins, OwnCard, PartnerChecks, Redemptions],
})
export class JoiningModule {}

export const joining: Feature = {
  module: JoiningModule,
  schema: { entities: [Invitation], migrations: [Invitations1797000000038] },
};
