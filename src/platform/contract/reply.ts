import type { Readable } from 'node:stream';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { map, type Observable } from 'rxjs';

export type Headers = Record<string, string | number | undefined>;

export type Bytes = string | Buffer | Readable | undefined;

/** A reply whose contract gives it headers, several statuses, or a body that is not JSON. */
export class Reply<Content> {
  constructor(
    readonly content: Content,
    readonly headers: Headers = {},
    readonly status?: number,
  ) {}
}

/** Headers for bytes that someone else chose, so that a browser never runs them. */
export const INERT: Headers = {
  'content-disposition': 'attachment',
  'content-security-policy': "default-src 'none'; sandbox",
  'x-content-type-options': 'nosniff',
};

/** Unpacks a `Reply`. Only the operations that return one have it, since an interceptor is a tenth of a request's cost. */
export class ReplyInterceptor implements NestInterceptor<Reply<unknown>> {
  intercept(context: ExecutionContext, next: CallHandler<Reply<unknown>>): Observable<unknown> {
    const reply = context.getArgByIndex<FastifyReply>(1);
    return next.handle().pipe(
      map(({ content, headers, status }) => {
        for (const [name, value] of Object.entries(headers)) if (value !== undefined) reply.header(name, value);
        if (status) reply.status(status);
        return content;
      }),
    );
  }
}
