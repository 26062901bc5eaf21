import { finished } from 'node:stream/promises';
import { Controller } from '@nestjs/common';
import type { Addressed } from '../../dataspace/processes/incoming-moves.js';
import type { Caller } from '../../platform/auth/caller.js';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { FirstMessages } from './first-messages.js';
import { LaterMessages } from './later-messages.js';

const addressed = ({
  caller,
  path,
}: {
  caller: Caller;
  path: { pid?: string; providerPid?: string; consumerPid?: string };
}): Addressed => ({
  caller,
  pid: (path.pid ?? path.providerPid ?? path.consumerPid)!,
  role: path.pid !== undefined ? undefined : path.providerPid === undefined ? 'consumer' : 'provider',
});

@Controller()
export class NegotiationProtocolController {
  constructor(
    private readonly first: FirstMessages,
    private readonly later: LaterMessages,
  ) {}

  @Operation('requestContract')
  requestContract({ caller, body, response }: Call<'requestContract'>): Promise<Result<'requestContract'>> {
    return this.first.request(caller, body, Promise.allSettled([finished(response)]));
  }

  @Operation('counterRequest')
  counterRequest(call: Call<'counterRequest'>): Promise<Result<'counterRequest'>> {
    return this.later.request(addressed(call), call.body);
  }

  @Operation('verifyAtProvider')
  verifyAtProvider(call: Call<'verifyAtProvider'>): Promise<Result<'verifyAtProvider'>> {
    return this.later.verification(addressed(call), call.body);
  }

  @Operation('getContractNegotiation')
  getContractNegotiation(call: Call<'getContractNegotiation'>): Promise<Result<'getContractNegotiation'>> {
    return this.later.read(addressed(call));
  }

  @Operation('announceEvent')
  announceEvent(call: Call<'announceEvent'>): Promise<Result<'announceEvent'>> {
    return this.later.event(addressed(call), call.body);
  }

  @Operation('terminateContractNegotiation')
  terminateContractNegotiation(
    call: Call<'terminateContractNegotiation'>,
  ): Promise<Result<'terminateContractNegotiation'>> {
    return this.later.termination(addressed(call), call.body);
  }

  @Operation('offerContract')
  offerContract({ caller, body, response }: Call<'offerContract'>): Promise<Result<'offerContract'>> {
    return this.first.offer(caller, body, Promise.allSettled([finished(response)]));
  }

  @Operation('counterOffer')
  counterOffer(call: Call<'counterOffer'>): Promise<Result<'counterOffer'>> {
    return this.later.offer(addressed(call), call.body);
  }

  @Operation('agreeAtConsumer')
  agreeAtConsumer(call: Call<'agreeAtConsumer'>): Promise<Result<'agreeAtConsumer'>> {
    return this.later.agreement(addressed(call), call.body);
  }

  @Operation('offerContractAtCallback')
  offerContractAtCallback({
    caller,
    body,
    response,
  }: Call<'offerContractAtCallback'>): Promise<Result<'offerContractAtCallback'>> {
    return this.first.offer(caller, body, Promise.allSettled([finished(response)]));
  }

  @Operation('counterOfferAtCallback')
  counterOfferAtCallback(call: Call<'counterOfferAtCallback'>): Promise<Result<'counterOfferAtCallback'>> {
    return this.later.offer(addressed(call), call.body);
  }

  @Operation('agreeAtCallback')
  agreeAtCallback(call: Call<'agreeAtCallback'>): Promise<Result<'agreeAtCallback'>> {
    return this.later.agreement(addressed(call), call.body);
  }

  @Operation('getNegotiationAtCallback')
  getNegotiationAtCallback(call: Call<'getNegotiationAtCallback'>): Promise<Result<'getNegotiationAtCallback'>> {
    return this.later.read(addressed(call));
  }

  @Operation('announceEventAtCallback')
  announceEventAtCallback(call: Call<'announceEventAtCallback'>): Promise<Result<'announceEventAtCallback'>> {
    return this.later.event(addressed(call), call.body);
  }

  @Operation('terminateNegotiationAtCallback')
  terminateNegotiationAtCallback(
    call: Call<'terminateNegotiationAtCallback'>,
  ): Promise<Result<'terminateNegotiationAtCallback'>> {
    return this.later.termination(addressed(call), call.body);
  }
}
