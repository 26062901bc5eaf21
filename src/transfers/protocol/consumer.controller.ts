import { Controller } from '@nestjs/common';
import type { Addressed } from '../../dataspace/processes/incoming-moves.js';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { IncomingMessages } from './incoming-messages.js';

const addressed = ({ caller, path }: Pick<Call<'getConsumerProcess'>, 'caller' | 'path'>): Addressed => ({
  role: 'consumer',
  pid: path.consumerPid,
  caller,
});

@Controller()
export class ConsumerController {
  constructor(private readonly inbox: IncomingMessages) {}

  @Operation('getConsumerProcess')
  read(call: Call<'getConsumerProcess'>): Promise<Result<'getConsumerProcess'>> {
    return this.inbox.read(addressed(call));
  }

  @Operation('startAtConsumer')
  start(call: Call<'startAtConsumer'>): Promise<Result<'startAtConsumer'>> {
    return this.inbox.receive(addressed(call), 'STARTED', call.body);
  }

  @Operation('suspendAtConsumer')
  suspend(call: Call<'suspendAtConsumer'>): Promise<Result<'suspendAtConsumer'>> {
    return this.inbox.receive(addressed(call), 'SUSPENDED', call.body);
  }

  @Operation('completeAtConsumer')
  complete(call: Call<'completeAtConsumer'>): Promise<Result<'completeAtConsumer'>> {
    return this.inbox.receive(addressed(call), 'COMPLETED', call.body);
  }

  @Operation('terminateAtConsumer')
  terminate(call: Call<'terminateAtConsumer'>): Promise<Result<'terminateAtConsumer'>> {
    return this.inbox.receive(addressed(call), 'TERMINATED', call.body);
  }
}
