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
  create({ body }: Call<'createInvitation'>): Promise<Result<'createInvitation'>> {
    return this.invitations.create(body);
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
  withdraw({ path }: Call<'withdrawInvitation'>): Promise<Result<'withdrawInvitation'>> {
    return this.invitations.withdraw(path.id);
  }

  @Operation('approveInvitation')
  approve({ path }: Call<'approveInvitation'>): Promise<Result<'approveInvitation'>> {
    return this.invitations.approve(path.id);
  }

  @Operation('createJoin')
  join({ body }: Call<'createJoin'>): Promise<Result<'createJoin'>> {
    return this.joins.join(body.code);
  }

  @Operation('checkPartner')
  check({ path }: Call<'checkPartner'>): Promise<Result<'checkPartner'>> {
    return this.checks.check(path.id);
  }
}
