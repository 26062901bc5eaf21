import { finished, Readable } from 'node:stream';
import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { mergeMap, type Observable } from 'rxjs';
import { Spool } from '../http/spool.js';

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

/** Unpacks a `Reply`. `@Operation` puts it on the operations that return one. */
@Injectable()
export class ReplyInterceptor implements NestInterceptor<Reply<unknown>> {
  constructor(private readonly spool: Spool) {}

  intercept(context: ExecutionContext, next: CallHandler<Reply<unknown>>): Observable<unknown> {
    return next.handle().pipe(mergeMap((result) => this.unpack(result, context.getArgByIndex<FastifyReply>(1))));
  }

  private async unpack({ content, headers, status }: Reply<unknown>, reply: FastifyReply): Promise<unknown> {
    const { httpVersion } = reply.request.raw;
    if (content instanceof Readable && headers['content-length'] === undefined && httpVersion !== '1.1') {
      const measured = await this.spool.measure(content, reply.request.load?.holder.slice(-1));
      finished(reply.raw, () => measured.content.destroy());
      [content, headers] = [measured.content, { ...headers, 'content-length': measured.size }];
    }
    for (const [name, value] of Object.entries(headers)) if (value !== undefined) reply.header(name, value);
    if (status) reply.status(status);
    return content;
  }
}
