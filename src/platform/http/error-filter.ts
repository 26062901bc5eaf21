import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { documentAt, type DocumentName, operationsAt, type Schemas } from '../contract/documents.js';
import { isPassingTrouble, troubleWith } from '../database/database-errors.js';
import { codeOf, explanationOf, IdentityRefusal, messageOf, notFound, Refusal, unavailable } from '../refusal.js';
import { ExtensionPoint, Extensions } from '../extensions.js';
import type { Log } from '../observability/log.js';

/** How long a refused caller may go on sending. Closing at once could destroy the reply before it is read. */
const LINGER_MS = 5000;

export interface ErrorReply {
  readonly status: number;
  readonly type: string;
  readonly body: object;
}

/** How a document's operations answer a refusal. Without one, they use RFC 9457. */
export interface ErrorShape {
  readonly document: DocumentName;
  reply(refusal: Refusal, request: FastifyRequest): ErrorReply;
}

export const ERROR_SHAPE = new ExtensionPoint<ErrorShape>();

declare module 'fastify' {
  interface FastifyRequest {
    /** Why the request was refused. The log says it even where the reply must not. */
    refusal: string | undefined;
    /** Gives back what the request has used up. It runs before a 503, which invites the same request again. */
    refund: (() => Promise<void>) | undefined;
  }
}

/** Answers every failure, also one from before a handler ran, in the shape of the document that the URL belongs to. */
@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(
    private readonly log: Log,
    private readonly extensions: Extensions,
  ) {}

  catch(error: unknown, host: ArgumentsHost): void {
    this.answer(error, ...host.getArgs<[FastifyRequest, FastifyReply]>());
  }

  answer(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    // When a reply is cut off before a stream's first byte, the stream is destroyed too, and Fastify reports that.
    if (reply.raw.destroyed && codeOf(error) === 'ERR_STREAM_PREMATURE_CLOSE') return;
    const refusal = toRefusal(error, request);
    request.refusal = explanationOf(refusal);
    if (refusal instanceof IdentityRefusal) request.refusal = `${refusal.code}: ${request.refusal}`;
    if (refusal.status === 500) this.log.error({ requestId: request.id, err: error }, 'a request failed');
    if (reply.raw.headersSent) return void reply.raw.destroy();

    const name = request.operation?.document ?? documentAt(request.url);
    const shape = this.extensions.all(ERROR_SHAPE).find(({ document }) => document === name);
    const { status, type, body } = shape?.reply(refusal, request) ?? problem(refusal);
    // A stream can fail after its headers were set. None of them describes the error.
    for (const name of Object.keys(reply.getHeaders())) {
      reply.removeHeader(name).raw.removeHeader(name);
    }
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    if (status === 408) reply.header('connection', 'close');
    reply.headers({ ...refusal.headers, 'x-request-id': request.id, 'x-content-type-options': 'nosniff' });
    const send = (): void => void reply.status(status).type(`${type}; charset=utf-8`).send(JSON.stringify(body));
    if (request.refund && status === 503) void request.refund().then(send, send);
    else send();

    const { raw } = request;
    if (!raw.complete) {
      raw.unpipe().resume();
      setTimeout(() => raw.complete || raw.socket.destroy(), LINGER_MS).unref();
    }
  }
}

function problem({ status, message, code, errors }: Refusal): ErrorReply {
  const body: Schemas['Problem'] = {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    detail: message,
    code,
    errors,
  };
  return { status, type: 'application/problem+json', body };
}

function toRefusal(error: unknown, request: FastifyRequest): Refusal {
  if (error instanceof Refusal) return error;
  if (isPassingTrouble(error)) return unavailable(`${troubleWith(error)}; try again shortly`, error);

  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number })?.statusCode;
  if (status === 404) return noOperation(request);
  if (status && status < 500) return new Refusal(status, messageOf(error).slice(0, 200));
  return new Refusal(500, `the node failed; its log has the cause under request ${request.id}`);
}

function noOperation({ url, method }: FastifyRequest): Refusal {
  const methods = operationsAt(url).map((operation) => operation.method);
  if (methods.length === 0 || methods.includes(method)) return notFound('there is nothing at this path');
  const allow = methods.join(', ');
  return new Refusal(405, `${method} is not allowed here; the methods are ${allow}`, { headers: { allow } });
}
