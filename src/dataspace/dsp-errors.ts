import type { FastifyRequest } from 'fastify';
import { IdentityRefusal, Refusal } from '../platform/refusal.js';
import type { ErrorReply } from '../platform/http/error-filter.js';
import { CONTEXT } from './domain/wire.js';

/**
 * The protocol answers an unauthorised caller as it does an unknown transfer. Overload is 503, because EDC takes any
 * 4xx as the end of the transfer.
 */
const STATUS: Record<number, number> = { 401: 404, 403: 404, 429: 503 };

/** The error of a transfer or a negotiation. `unknown` is all that a 404 says. */
export function processError(type: string, unknown: string, refusal: Refusal, request: FastifyRequest): ErrorReply {
  const status = STATUS[refusal.status] ?? refusal.status;
  const hidden = status === 404;
  const body = {
    '@context': CONTEXT,
    '@type': type,
    providerPid: pidOf(request, 'providerPid', hidden),
    consumerPid: pidOf(request, 'consumerPid', hidden),
    code: refusal.code ?? String(status),
    reason: [hidden && !(refusal instanceof IdentityRefusal) ? unknown : refusal.message],
  };
  return { status, type: 'application/json', body };
}

/** A 404 repeats the path only. The body of a caller without a token is never read, and all 404s must look alike. */
function pidOf(request: FastifyRequest, name: string, pathOnly: boolean): string {
  const path = request.params as Record<string, string> | undefined;
  const message = request.body as Record<string, string> | undefined;
  return path?.[name] ?? (pathOnly ? undefined : message?.[name]) ?? '';
}
