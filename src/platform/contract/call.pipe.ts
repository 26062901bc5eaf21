import { Injectable, type PipeTransform } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Revocations } from '../auth/revocations.js';
import { NodeSettings } from '../config/node-settings.js';
import { LoadLimits } from '../limits/load-limits.js';
import { Clock } from '../time/clock.js';
import { bodyReader } from './body.js';
import { OPERATIONS } from './documents.js';
import { parameterReader } from './parameters.js';

const READERS = new Map(
  OPERATIONS.map((operation) => [operation, { parameters: parameterReader(operation), body: bodyReader(operation) }]),
);

/** Turns a request into a validated call. It runs after the guard, so no body is read for a caller who is refused. */
@Injectable()
export class CallPipe implements PipeTransform {
  constructor(
    private readonly settings: NodeSettings,
    private readonly limits: LoadLimits,
    private readonly revocations: Revocations,
    private readonly clock: Clock,
  ) {}

  async transform([request, reply]: [FastifyRequest, FastifyReply]): Promise<object> {
    const read = READERS.get(request.operation!)!;
    const parameters = read.parameters(request);
    request.body = await read.body?.(request.raw, {
      timeoutMs: this.settings.requestTimeoutMs,
      reserve: (bytes) => this.limits.reserve(request, bytes),
    });
    // A body can take long enough for the operator to act.
    if (read.body) this.revocations.check(request.caller!);
    const { document, id: operation } = request.operation!;
    return {
      caller: request.caller,
      actor: document === 'management' ? { ...request.caller, operation, at: this.clock.now() } : undefined,
      address: request.ip,
      ...parameters,
      [request.operation!.rawBody ? 'bytes' : 'body']: request.body,
      request: request.raw,
      response: reply.raw,
    };
  }
}
