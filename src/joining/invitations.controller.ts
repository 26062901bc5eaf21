import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { Invitations } from './invitations.js';
import { Joins } from './joins.js';
import { PartnerChecks } from './partner-checks.js';

@Controller()
export class InvitationsController {
  constructor(
    private readonly invitations: Invitations,
    private readonly joins: Joins,
    private readonly checks: PartnerChecks,
  ) {}

  @Operation('createInvitation')
  create({ actor, body }: Call<'createInvitation'>): Promise<Result<'createInvitation'>> {
    return this.invitations.create(actor, body);
  }

  @Operation('listInvitations')
  list({ query }: Call<'listInvitations'>): Promise<Result<'listInvitations'>> {
    return this.invitations.list(query);
  }

  @Operation('getInvitation')
  get({ path }: Call<'getInvitation'>): Promise<Result<'getInvitation'>> {
    return this.invitations.get(path.id);
  }

  @Operation('withdrawInvitation')
  withdraw({ actor, path }: Call<'withdrawInvitation'>): Promise<Result<'withdrawInvitation'>> {
    return this.invitations.withdraw(actor, path.id);
  }

  @Operation('approveInvitation')
  approve({ actor, path }: Call<'approveInvitation'>): Promise<Result<'approveInvitation'>> {
    return this.invitations.approve(actor, path.id);
  }

  @Operation('createJoin')
  join({ actor, body }: Call<'createJoin'>): Promise<Result<'createJoin'>> {
    return this.joins.join(actor, body.code);
  }

  @Operation('checkPartner')
  check({ path }: Call<'checkPartner'>): Promise<Result<'checkPartner'>> {
    return this.checks.check(path.id);
  }
}
