import { Controller, UseInterceptors } from '@nestjs/common';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { ApiInterceptor } from './api/api.interceptor.js';
import { AuditedReads } from './audited-reads.js';
import { DeliveryLedger } from './delivery-ledger.js';
import { ConsumerPulls } from './pull/consumer-pulls.js';
import { ProviderPulls } from './pull/provider-pulls.js';
import { ProviderRefreshes } from './tokens/provider-refreshes.js';
import { Inbox } from './push/inbox.js';

@Controller()
export class DataPlaneController {
  constructor(
    private readonly pulls: ProviderPulls,
    private readonly consumerPulls: ConsumerPulls,
    private readonly reads: AuditedReads,
    private readonly inbox: Inbox,
    private readonly deliveries: DeliveryLedger,
    private readonly refreshes: ProviderRefreshes,
  ) {}

  @UseInterceptors(ApiInterceptor)
  @Operation('pullData')
  pull(call: Call<'pullData'>): Promise<Result<'pullData'>> {
    return this.pulls.pull(call);
  }

  @Operation('refreshToken')
  refresh(call: Call<'refreshToken'>): Promise<Result<'refreshToken'>> {
    return this.refreshes.grant(call);
  }

  @Operation('pushData')
  push(call: Call<'pushData'>): Promise<Result<'pushData'>> {
    return this.inbox.receive(call);
  }

  @Operation('fetchData')
  fetch(call: Call<'fetchData'>): Promise<Result<'fetchData'>> {
    return this.reads.of(call, this.consumerPulls.fetch(call));
  }

  @Operation('fetchFile')
  fetchFile(call: Call<'fetchFile'>): Promise<Result<'fetchFile'>> {
    return this.reads.of(call, this.consumerPulls.fetchFile(call));
  }

  @Operation('listDeliveries')
  listDeliveries({ path, query }: Call<'listDeliveries'>): Promise<Result<'listDeliveries'>> {
    return this.deliveries.list(path.id, query);
  }
}
