import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { PartnerCalls } from '../dataspace/partners/partner-calls.js';
import { Extends } from '../platform/extensions.js';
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
    private readonly calls: PartnerCalls,
  ) {}

  async checkPushAddress(consumerId: string, address: Schemas['DataAddress']): Promise<void> {
    const endpoint = usableEndpoint(address);
    checkPushable(address);
    await this.calls.checkUrl(consumerId, 'dataAddress', endpoint.url);
  }

  pullAddress(providerPid: string, step: number): Schemas['DataAddress'] {
    return this.pulls.address(providerPid, step);
  }

  inboxAddress(consumerPid: string): Schemas['DataAddress'] {
    return this.inbox.address(consumerPid);
  }
}
