import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { ConsumerCalls } from './consumer-calls.js';
import { ProviderCalls } from './provider-calls.js';

@Controller()
export class ApiController {
  constructor(
    private readonly asProvider: ProviderCalls,
    private readonly asConsumer: ConsumerCalls,
  ) {}

  @Operation('serveApiGet')
  serveGet(call: Call<'serveApiGet'>): Promise<Result<'serveApiGet'>> {
    return this.asProvider.serve(call);
  }

  @Operation('serveApiHead')
  serveHead(call: Call<'serveApiHead'>): Promise<Result<'serveApiHead'>> {
    return this.asProvider.serve(call);
  }

  @Operation('serveApiPost')
  servePost(call: Call<'serveApiPost'>): Promise<Result<'serveApiPost'>> {
    return this.asProvider.serve(call);
  }

  @Operation('serveApiPut')
  servePut(call: Call<'serveApiPut'>): Promise<Result<'serveApiPut'>> {
    return this.asProvider.serve(call);
  }

  @Operation('serveApiPatch')
  servePatch(call: Call<'serveApiPatch'>): Promise<Result<'serveApiPatch'>> {
    return this.asProvider.serve(call);
  }

  @Operation('serveApiDelete')
  serveDelete(call: Call<'serveApiDelete'>): Promise<Result<'serveApiDelete'>> {
    return this.asProvider.serve(call);
  }

  @Operation('callApiGet')
  callGet(call: Call<'callApiGet'>): Promise<Result<'callApiGet'>> {
    return this.asConsumer.call(call);
  }

  @Operation('callApiHead')
  callHead(call: Call<'callApiHead'>): Promise<Result<'callApiHead'>> {
    return this.asConsumer.call(call);
  }

  @Operation('callApiPost')
  callPost(call: Call<'callApiPost'>): Promise<Result<'callApiPost'>> {
    return this.asConsumer.call(call);
  }

  @Operation('callApiPut')
  callPut(call: Call<'callApiPut'>): Promise<Result<'callApiPut'>> {
    return this.asConsumer.call(call);
  }

  @Operation('callApiPatch')
  callPatch(call: Call<'callApiPatch'>): Promise<Result<'callApiPatch'>> {
    return this.asConsumer.call(call);
  }

  @Operation('callApiDelete')
  callDelete(call: Call<'callApiDelete'>): Promise<Result<'callApiDelete'>> {
    return this.asConsumer.call(call);
  }
}
