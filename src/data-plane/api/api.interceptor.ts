import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Observable, of } from 'rxjs';
import { CallPipe } from '../../platform/contract/call.pipe.js';
import { OPERATIONS } from '../../platform/contract/documents.js';
import type { Call } from '../../platform/contract/operation.js';
import { ProviderCalls } from './provider-calls.js';

const BY_METHOD = new Map(OPERATIONS.filter(({ id }) => id.startsWith('serveApi')).map((one) => [one.method, one]));

/** An API owns every path below its address. So what looks like another operation there is read as a call, if the dataset is an API. */
@Injectable()
export class ApiInterceptor implements NestInterceptor {
  constructor(
    private readonly calls: ProviderCalls,
    private readonly pipe: CallPipe,
  ) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const [request, reply] = context.getArgs<[FastifyRequest, FastifyReply]>();
    const admitted = wantsOneBody(request) ? undefined : await this.calls.admit(request.caller!);
    if (!admitted?.api) return next.handle();
    request.operation = BY_METHOD.get(request.method);
    const call = (await this.pipe.transform([request, reply])) as Call<'serveApiPost'>;
    return of(await this.calls.serve(call, admitted));
  }
}

/** A subscription, or an earlier release, records no error that a backend gives, and would dispute a receipt that lists one. */
const wantsOneBody = ({ headers }: FastifyRequest): boolean =>
  /^waybill\//.test(headers['user-agent'] ?? '') && headers['waybill-shape'] !== 'api';
