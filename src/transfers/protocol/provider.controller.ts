import { finished } from 'node:stream/promises';
import { Controller } from '@nestjs/common';
import type { Addressed } from '../../dataspace/processes/incoming-moves.js';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { IncomingMessages } from './incoming-messages.js';

const addressed = ({ caller, path }: Pick<Call<'getProviderProcess'>, 'caller' | 'path'>): Addressed => ({
  role: 'provider',
  pid: path.providerPid,
  caller,
});

@Controller()
export class ProviderController {
  constructor(private readonly inbox: IncomingMessages) {}

  @Operation('requestTransfer')
  request({ caller, body, response }: Call<'requestTransfer'>): Promise<Result<'requestTransfer'>> {
    return this.inbox.request(caller, body, Promise.allSettled([finished(response)]));
  }

  @Operation('getProviderProcess')
  read(call: Call<'getProviderProcess'>): Promise<Result<'getProviderProcess'>> {
    return this.inbox.read(addressed(call));
  }

  @Operation('resumeAtProvider')
  resume(call: Call<'resumeAtProvider'>): Promise<Result<'resumeAtProvider'>> {
    return this.inbox.receive(addressed(call), 'STARTED', call.body);
  }

  @Operation('suspendAtProvider')
  suspend(call: Call<'suspendAtProvider'>): Promise<Result<'suspendAtProvider'>> {
    return this.inbox.receive(addressed(call), 'SUSPENDED', call.body);
  }

  @Operation('completeAtProvider')
  complete(call: Call<'completeAtProvider'>): Promise<Result<'completeAtProvider'>> {
    return this.inbox.receive(addressed(call), 'COMPLETED', call.body);
  }

  @Operation('terminateAtProvider')
  terminate(call: Call<'terminateAtProvider'>): Promise<Result<'terminateAtProvider'>> {
    return this.inbox.receive(addressed(call), 'TERMINATED', call.body);
  }
}
