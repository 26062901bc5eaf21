import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { map, type Observable } from 'rxjs';
import { NodeSettings } from '../config/node-settings.js';
import { Admission } from '../http/admission.js';
import { bodyReader } from './body.js';
import { OPERATIONS } from './documents.js';
import { operationOf, Reply } from './operation.js';
import { parameterReader } from './parameters.js';

const READERS = new Map(
  OPERATIONS.map((operation) => [operation, { parameters: parameterReader(operation), body: bodyReader(operation) }]),
);

/** Turns a request into a validated call. It runs after the guard, so no body is read for a caller who is refused. */
@Injectable()
export class ContractInterceptor implements NestInterceptor {
  constructor(
    private readonly settings: NodeSettings,
    private readonly admission: Admission,
  ) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const [request, reply] = context.getArgs<[FastifyRequest, FastifyReply]>();
    const read = READERS.get(operationOf(request)!)!;
    const { path, query, headers } = read.parameters(request);
    const body = await read.body?.(request.raw, {
      timeoutMs: this.settings.requestTimeoutMs,
      reserve: (bytes) => this.admission.reserve(request, bytes),
    });
    request.body = { caller: request.caller, path, query, headers, body, request: request.raw, response: reply.raw };
    return next.handle().pipe(map((result) => unwrap(result, reply)));
  }
}

function unwrap(result: unknown, reply: FastifyReply): unknown {
  if (!(result instanceof Reply)) return result;
  for (const [name, value] of Object.entries(result.headers)) if (value !== undefined) reply.header(name, value);
  if (result.status) reply.status(result.status);
  return result.content;
}
