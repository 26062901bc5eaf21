import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Schemas } from '../../platform/contract/documents.js';
import { Refusal } from '../../platform/domain/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { ERROR_SHAPE, type ErrorReply, type ErrorShape } from '../../platform/http/error-filter.js';
import { CONTEXT } from '../domain/messages.js';

const UNKNOWN = 'there is no such transfer or agreement, or the caller has no valid token of the other party to it';

/**
 * The protocol answers an unauthorised caller as it does an unknown transfer. Overload is 503, because EDC takes any
 * 4xx as the end of the transfer.
 */
const STATUS: Record<number, number> = { 401: 404, 403: 404, 429: 503 };

@Injectable()
@Extends(ERROR_SHAPE)
export class TransferErrorShape implements ErrorShape {
  readonly document = 'transfers';

  reply(refusal: Refusal, request: FastifyRequest): ErrorReply {
    const status = STATUS[refusal.status] ?? refusal.status;
    const hidden = status === 404;
    const body: Schemas['TransferError'] = {
      '@context': CONTEXT,
      '@type': 'TransferError',
      providerPid: pidOf(request, 'providerPid', hidden),
      consumerPid: pidOf(request, 'consumerPid', hidden),
      code: refusal.code ?? String(status),
      reason: [hidden ? UNKNOWN : refusal.message],
    };
    return { status, type: 'application/json', body };
  }
}

/** A 404 repeats the path only. The body of a caller without a token is never read, and all 404s must look alike. */
function pidOf(request: FastifyRequest, name: string, pathOnly: boolean): string {
  const path = request.params as Record<string, string> | undefined;
  const message = request.body as Record<string, string> | undefined;
  return path?.[name] ?? (pathOnly ? undefined : message?.[name]) ?? '';
}
