import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { AuditedReads } from './audited-reads.js';
import { DeliveryRecorder } from './delivery-recorder.js';
import { ConsumerPulls } from './pull/consumer-pulls.js';
import { ProviderPulls } from './pull/provider-pulls.js';
import { Inbox } from './push/inbox.js';

@Controller()
export class DataPlaneController {
  constructor(
    private readonly pulls: ProviderPulls,
    private readonly consumerPulls: ConsumerPulls,
    private readonly reads: AuditedReads,
    private readonly inbox: Inbox,
    private readonly deliveries: DeliveryRecorder,
  ) {}

  @Operation('pullData')
  pull(call: Call<'pullData'>): Promise<Result<'pullData'>> {
    return this.pulls.pull(call);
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
