import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { OwnCard } from './own-card.js';
import { Redemptions } from './redemptions.js';

@Controller()
export class JoiningController {
  constructor(
    private readonly own: OwnCard,
    private readonly redemptions: Redemptions,
  ) {}

  @Operation('getNodeCard')
  card(): Promise<Result<'getNodeCard'>> {
    return this.own.signed();
  }

  @Operation('redeemInvitation')
  redeem({ address, body }: Call<'redeemInvitation'>): Promise<Result<'redeemInvitation'>> {
    return this.redemptions.redeem(address, body);
  }
}
