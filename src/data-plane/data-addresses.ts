import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { Extends } from '../platform/extensions.js';
import { Outbound } from '../platform/outbound/outbound.js';
import { DATA_PLANE } from '../transfers/index.js';
import { checkPushable } from './domain/data-address.js';
import { usableEndpoint } from './endpoints.js';
import { ProviderPulls } from './pull/provider-pulls.js';
import { Inbox } from './push/inbox.js';

/** Gives transfers the node's own data addresses, and checks those that partners give. */
@Injectable()
@Extends(DATA_PLANE)
export class DataAddresses {
  constructor(
    private readonly pulls: ProviderPulls,
    private readonly inbox: Inbox,
    private readonly outbound: Outbound,
  ) {}

  async checkPushAddress(address: Schemas['DataAddress']): Promise<void> {
    const endpoint = usableEndpoint(address);
    checkPushable(address);
    await this.outbound.checkCallerUrl('dataAddress', endpoint.url);
  }

  pullAddress(providerPid: string, step: number): Schemas['DataAddress'] {
    return this.pulls.address(providerPid, step);
  }

  inboxAddress(consumerPid: string): Schemas['DataAddress'] {
    return this.inbox.address(consumerPid);
  }
}
