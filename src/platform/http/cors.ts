import type { FastifyInstance, FastifyRequest } from 'fastify';
import { type Environment, parseUrl } from '../config/environment.js';

const PREFLIGHT_SECONDS = 600;

/**
 * Lets pages of the listed origins call the node with a token. Credentials are never allowed, so no page can read a reply
 * by means of a client certificate that the browser holds.
 */
export function allowOrigins(fastify: FastifyInstance, env: Environment): void {
  const origins = new Set(env.list('WAYBILL_CORS_ORIGINS', parseOrigin));
  if (origins.size === 0) return;
  const isAllowed = ({ headers }: FastifyRequest): boolean => origins.has(headers.origin ?? '');

  fastify.addHook('onRequest', (request, reply, done) => {
    const { 'access-control-request-method': method, 'access-control-request-headers': headers } = request.headers;
    if (request.method !== 'OPTIONS' || !method || !isAllowed(request)) return done();
    reply.status(204).headers({ 'access-control-allow-methods': method, 'access-control-max-age': PREFLIGHT_SECONDS });
    if (headers) reply.header('access-control-allow-headers', headers);
    void reply.send();
  });
  // Not as the request begins, where `@fastify/cors` does it: an error's reply starts with no headers.
  fastify.addHook('onSend', (request, reply, payload, done) => {
    reply.header('vary', [reply.getHeader('vary') ?? [], 'Origin'].flat().join(', '));
    if (isAllowed(request)) {
      reply.headers({ 'access-control-allow-origin': request.headers.origin, 'access-control-expose-headers': '*' });
    }
    done(null, payload);
  });
}

function parseOrigin(text: string): string {
  const url = text.includes('*') ? undefined : parseUrl(text, 'https', 'http');
  if (url && url.href === `${url.origin}/`) return url.origin;
  throw new Error('must list origins such as https://docs.example, each with no path and no wildcard');
}
