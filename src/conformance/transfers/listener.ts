import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { type AddressInfo, isIPv6, type Socket } from 'node:net';
import type { Client } from '../client.js';
import { jsonOf, readUpTo, type Received } from '../reply.js';
import type { Settings } from '../settings.js';
import { excerpt } from '../text.js';
import { CannotRun } from '../verdicts.js';
import { EVERY_MOVE, type Move, MOVES } from './messages.js';

const MAX_BODY_BYTES = 2 ** 18;
const MAX_CALLBACKS = 16;
const MAX_CONNECTIONS = 64;

export interface Callback extends Received {
  readonly method: string;
  readonly path: string;
  /** What it seems meant to be, even if its path or its body is wrong. */
  readonly move: Move | undefined;
}

/** The consumer's callback endpoint. It acknowledges and keeps whatever mentions one of its transfers. */
export class Listener {
  /** A caller spoke plain HTTP to the TLS port. */
  heardPlainHttp = false;
  private readonly inboxes = new Map<string, Callback[]>();
  private readonly sockets = new Set<Socket>();
  private readonly server: Server;

  constructor(
    private readonly client: Client,
    private readonly settings: Settings,
  ) {
    const tls = settings.callbackCertificate;
    this.server = tls ? createTlsServer(tls) : createServer();
    this.server.maxConnections = MAX_CONNECTIONS;
    this.server
      .setTimeout(settings.timeout * 1000)
      .on('connection', (socket) => this.sockets.add(socket.once('close', () => this.sockets.delete(socket))))
      .on('request', (request, response) => void this.receive(request, response).catch(() => response.destroy()))
      .on('tlsClientError', ({ code }: NodeJS.ErrnoException) => {
        this.heardPlainHttp ||= code === 'ERR_SSL_HTTP_REQUEST';
      });
  }

  /** What the provider is told, without a trailing slash. */
  get url(): string {
    const { callbackUrl, callbackCertificate, listen } = this.settings;
    const host = isIPv6(listen.host) ? `[${listen.host}]` : listen.host;
    const own = `${callbackCertificate ? 'https' : 'http'}://${host}:${(this.server.address() as AddressInfo).port}`;
    return callbackUrl?.replace(/\/+$/, '') ?? own;
  }

  async open(): Promise<void> {
    const { listen, callbackUrl } = this.settings;
    if (['0.0.0.0', '::'].includes(listen.host) && !callbackUrl) {
      throw new CannotRun('--listen on every interface needs --callback-url');
    }
    await once(this.server.listen(listen), 'listening').catch((error: Error) => {
      throw new CannotRun(`--listen cannot be used: ${error.message}`);
    });
  }

  /** A list that fills with the callbacks that have `key` in their path or body. */
  inbox(key: string): Callback[] {
    return this.inboxes.set(key, []).get(key)!;
  }

  async close(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    // Unlike closeAllConnections, this also ends handshakes that never finish.
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  private async receive(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = '', url: path = '', headers } = request;
    const bytes = await readUpTo(request, MAX_BODY_BYTES);
    if (!bytes) return void response.destroy();
    const [, inbox] = [...this.inboxes].find(([key]) => path.includes(key) || bytes.includes(key)) ?? [];
    response.writeHead(inbox ? 200 : 404).end();
    if (!inbox || inbox.length >= MAX_CALLBACKS) return;

    const type = (jsonOf({ bytes }) as Record<string, unknown> | undefined)?.['@type'];
    const move = EVERY_MOVE.find((name) => path.endsWith(`/${name}`) || MOVES[name].type === type);
    const summary = `the other side sent ${method} ${excerpt(path)} ${this.client.quote(bytes)}`;
    inbox.push({ method, path, headers, bytes, move, summary });
  }
}
