import { createServer, type IncomingMessage, request } from 'node:http';
import { duplexPair } from 'node:stream';
import { text } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import type { Schemas } from '../../platform/contract/documents.js';
import { HOLD_HEADER, STEP_HEADER } from '../domain/wire.js';

const ROOT = 'http://localhost/callback/';
const MOST_CHARACTERS = 16_384;

/**
 * Hands a collected message to the node's own callback route, which judges it and its token like any other. It goes over a
 * connection in memory, since Fastify's `inject` has no socket for the node's limits to work with.
 */
@Injectable()
export class OwnCallbacks {
  private readonly server = createServer({ maxHeaderSize: 32 * 1024 }, (incoming, response) =>
    this.host.httpAdapter.getInstance<FastifyInstance>().routing(incoming, response),
  );

  constructor(private readonly host: HttpAdapterHost) {}

  async answer(
    providerId: string,
    { id, path, authorization, body }: Schemas['HeldMessage'],
  ): Promise<Schemas['HeldAnswer']> {
    const url = URL.canParse(path, ROOT) ? new URL(path, ROOT) : undefined;
    if (!url?.href.startsWith(ROOT)) return { id, status: 404 };
    const [near, far] = duplexPair();
    // Its bad tokens must not count against the operator's address.
    this.server.emit('connection', Object.assign(far, { remoteAddress: `collected from ${providerId}` }));
    far.once('close', () => near.push(null));
    try {
      const reply = await new Promise<IncomingMessage>((resolve, reject) => {
        const headers = { ...(authorization && { authorization }), 'content-type': 'application/json' };
        const options = { method: body === undefined ? 'GET' : 'POST', headers, createConnection: () => near };
        request(url, options, resolve).on('error', reject).end(body);
      });
      const told = [STEP_HEADER, HOLD_HEADER, 'retry-after'].filter((name) => name in reply.headers);
      return {
        id,
        status: reply.statusCode!,
        headers: Object.fromEntries(told.map((name) => [name, String(reply.headers[name])])),
        body: (await text(reply)).slice(0, MOST_CHARACTERS),
      };
    } finally {
      for (const side of [near, far]) side.destroy();
    }
  }
}
