import { randomBytes } from 'node:crypto';
import type { IncomingMessage, Server as PlainServer } from 'node:http';
import { Server as HttpsServer } from 'node:https';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest, FastifyServerOptions } from 'fastify';
import type { NodeSettings } from '../config/node-settings.js';
import { ExtensionPoint, Extensions } from '../extensions.js';
import type { Log } from '../observability/log.js';
import type { Metrics } from '../observability/metrics.js';
import { logFailedHandshakes } from '../tls/handshake-log.js';
import type { TlsIdentity } from '../tls/tls-identity.js';
import { mendConnection } from './connection-quirks.js';
import type { ErrorFilter } from './error-filter.js';
import type { LoadLimits } from '../limits/load-limits.js';
import type { Proxies } from './proxies.js';

const MAX_HEADER_BYTES = 32 * 1024;
const LONGEST_REQUEST_MS = 12 * 3_600_000;

export interface ServerParts {
  readonly settings: NodeSettings;
  readonly identity: TlsIdentity;
  readonly proxies: Proxies;
  readonly limits: LoadLimits;
  readonly errorFilter: ErrorFilter;
  readonly metrics: Metrics;
  readonly log: Log;
  readonly extensions: Extensions;
}

/** An operation's path, served at another too that only a node's settings can say. */
export const PATH_ALIAS = new ExtensionPoint<{ pathFor(url: string): string | undefined }>();

/** The node's one HTTP server: its limits, its account of each request, and how it drains. */
export class HttpServer {
  readonly adapter: FastifyAdapter;
  private readonly server: PlainServer | HttpsServer;
  private readonly sockets = new Set<Socket>();

  constructor(private readonly parts: ServerParts) {
    const { settings, identity, proxies, errorFilter, extensions } = parts;
    const bounds = {
      maxHeaderSize: MAX_HEADER_BYTES,
      headersTimeout: Math.min(settings.requestTimeoutMs, LONGEST_REQUEST_MS),
      requestTimeout: LONGEST_REQUEST_MS,
      connectionsCheckingInterval: 1000,
    };
    const tls = { requestCert: true, rejectUnauthorized: false, handshakeTimeout: settings.requestTimeoutMs };

    const options: FastifyServerOptions & { skipMiddie: boolean } = {
      ...(settings.tls ? { https: { ...identity.serverOptions, ...tls, ...bounds } } : { http: bounds }),
      requestTimeout: LONGEST_REQUEST_MS,
      // Longer than any wait for a request, so that a slow one is told why. This ends a reply that nobody reads.
      connectionTimeout: settings.requestTimeoutMs * 4,
      routerOptions: { ignoreTrailingSlash: true, maxParamLength: MAX_HEADER_BYTES },
      rewriteUrl: ({ url = '' }) => extensions.one(PATH_ALIAS)?.pathFor(url) ?? url,
      exposeHeadRoutes: false,
      return503OnClosing: false,
      skipMiddie: true,
      trustProxy: proxies.any && ((address: string) => proxies.includes(address)),
      genReqId: requestIds(),
      frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) =>
        errorFilter.answer(error, request, reply),
    };
    this.adapter = new FastifyAdapter<PlainServer>(options);

    const fastify = this.adapter.getInstance<FastifyInstance>();
    // Bodies are read later, by the operation's contract, once the caller is known.
    for (const method of fastify.supportedMethods) {
      fastify.addHttpMethod(method, { hasBody: false, overrideExisting: true });
    }
    fastify
      .decorateRequest('operation')
      .decorateRequest('caller')
      .decorateRequest('refusal')
      .decorateRequest('refund')
      .decorateRequest('load');
    fastify.addHook('onRequest', (request, reply, done) => {
      request.operation = request.routeOptions.config.operation;
      mendConnection(request.raw, reply.raw);
      this.track(request, reply);
      done();
    });

    this.server = fastify.server;
    if (this.server instanceof HttpsServer) logFailedHandshakes(this.server, parts.log);
    this.server.on('connection', (socket: Socket) => {
      this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
    });
  }

  /** New connections get the certificate that is now on disk. */
  async followCertificate(): Promise<void> {
    const { identity, log } = this.parts;
    if (!(await identity.reload()) || !(this.server instanceof HttpsServer)) return;
    this.server.setSecureContext(identity.serverOptions);
    log.info({ validTo: identity.certificate.validTo }, 'serving a new certificate');
  }

  /** Takes no new connection, lets the requests in flight finish, and then closes every connection. */
  async drain(): Promise<void> {
    const { limits, settings } = this.parts;
    if (!this.server.listening) return;
    this.server.close();
    const deadline = performance.now() + settings.shutdownMs;
    while (limits.inFlight > 0 && performance.now() < deadline) await sleep(10);
    for (const socket of this.sockets) socket.destroy();
  }

  private track(request: FastifyRequest, reply: FastifyReply): void {
    const { limits, metrics, log } = this.parts;
    const began = performance.now();
    limits.enter();
    reply.header('x-request-id', request.id);
    if (!this.server.listening) reply.header('connection', 'close');

    reply.raw.on('close', () => {
      limits.leave(request);
      const ms = performance.now() - began;
      const operation = request.operation?.id ?? 'other';
      // 499 is the customary status for a caller who left before the reply.
      const status = reply.raw.headersSent ? reply.statusCode : 499;
      metrics.countRequest(operation, status, ms / 1000);
      log.info(
        {
          requestId: request.id,
          path: request.url.split('?', 1)[0],
          caller: request.caller?.id || undefined,
          credentialId: request.caller?.credentialId,
          status,
          ms: Math.round(ms),
          refusal: request.refusal,
        },
        `${request.method} ${operation}`,
      );
    });
  }
}

/** A caller's own id is kept if it is plain, so that one id can follow a request through several systems. */
function requestIds(): (request: IncomingMessage) => string {
  const prefix = randomBytes(4).toString('hex');
  let count = 0;
  return ({ headers: { 'x-request-id': given } }) =>
    typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given) ? given : `${prefix}-${(++count).toString(36)}`;
}
