import { lookup } from 'node:dns/promises';
import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { createSecureContext, type SecureContext } from 'node:tls';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type Undici from 'undici';
import { Environment } from '../config/environment.js';
import { NodeSettings } from '../config/node-settings.js';
import { codeOf, invalid, messageOf } from '../refusal.js';
import { VERSION } from '../package.js';
import { splitPem } from '../tls/certificates.js';
import { TlsIdentity } from '../tls/tls-identity.js';
import { AddressPolicy, parseAllowance, unbracket } from './address-policy.js';
import { type Refused, secretsInPath, secretsOf } from './error-replies.js';
import { allowedAddresses, checkForProxy, ForbiddenAddress, guardedLookup, type Resolver } from './guarded-lookup.js';
import { fingerprintOf, type PeerTls } from './peer-tls.js';
import { ProxySettings } from './proxy-settings.js';
import { retryAfterSeconds } from '../time/retry-after.js';
import { checkUrl, credentialsOf } from './urls.js';

const MAX_REPLY_BYTES = 2 ** 20;

export interface OutboundRequest {
  /** Who chose the URL. A caller's is subject to the address policy. `cloud` also presents the node's certificate. */
  readonly trust: 'operator' | 'caller' | 'cloud';
  readonly method?: string;
  readonly headers?: Readonly<Record<string, string | undefined>>;
  readonly body?: string | Buffer | Readable;
  readonly signal?: AbortSignal;
  readonly tls?: PeerTls;
  /** A partner's own TLS authorities in PEM, which are trusted besides the node's. */
  readonly authority?: string;
  /** The server's certificate is not checked. Only for reading what is public and signed. */
  readonly anyCertificate?: boolean;
  /** Of an answer that is read whole. The default is 1 MiB. */
  readonly maxBytes?: number;
  /** The status alone will not do, although the request is no GET. */
  readonly needsBody?: boolean;
  /** The path may be a credential, so an answer that repeats it is not shown as it came. */
  readonly secretPath?: boolean;
}

export interface Answer<Body = Buffer> extends Refused<Body> {
  readonly ok: boolean;
  /** A `retry-after` is in whole seconds, however the server wrote it. */
  readonly headers: IncomingHttpHeaders;
}

export class TooLarge extends Error {}

function causeInWords(cause: unknown): string {
  if (cause instanceof ForbiddenAddress) return `the address ${cause.message}`;
  const message = messageOf(cause);
  return message.includes('wrong version number') ? 'the server does not speak TLS at that port' : message;
}

/** A request that got no answer. Its message holds no part of the URL but the host. */
export class Unreachable extends Error {
  /** False when no connection was made, so that the peer cannot have seen the request. */
  readonly connected: boolean;
  readonly forbidden: boolean;

  constructor(cause: unknown, connected: boolean) {
    super(causeInWords(cause), { cause });
    this.connected = connected;
    this.forbidden = cause instanceof ForbiddenAddress || codeOf(cause) === 'UND_ERR_INVALID_ARG';
  }

  /** The server answered, with a certificate that is not accepted. */
  get untrusted(): boolean {
    return /CERT|SIGNATURE|ISSUER|INVALID_CA|PRX_TLS/.test(codeOf(this.cause));
  }
}

/** The fields of an answer's JSON object. None if it is anything else. */
export function jsonOf({ body }: Pick<Answer, 'body'>): Record<string, unknown> {
  try {
    return body.length > 0 ? { ...(JSON.parse(body.toString()) as object) } : {};
  } catch {
    return {};
  }
}

const resolve: Resolver = (host) => lookup(host, { all: true });

/** Every HTTP request that the node makes. Redirects are not followed. */
@Injectable()
export class Outbound implements OnApplicationShutdown {
  readonly timeoutMs = this.env.duration('WAYBILL_OUTBOUND_TIMEOUT_SECONDS', 30);
  private readonly policy = new AddressPolicy(this.env.list('WAYBILL_OUTBOUND_ALLOW', parseAllowance));
  private readonly proxies = new ProxySettings(this.env, !this.settings.inbound);
  private readonly agents = new LRUCache<string, Undici.Dispatcher>({
    max: 2000,
    dispose: (agent) => void agent.close().catch(() => undefined),
  });
  private context: SecureContext | undefined;
  /** Loaded for the first request, since it takes 4 MB and many nodes make none. */
  private undici: typeof Undici | undefined;

  constructor(
    private readonly env: Environment,
    private readonly identity: TlsIdentity,
    private readonly settings: NodeSettings,
  ) {}

  /** Refuses a caller's URL that the node could never use, while that caller is still there to be told. */
  async checkCallerUrl(field: string, text: string): Promise<void> {
    const url = checkUrl(field, text);
    let objection = this.policy.objectionToUrl(url);
    if (!objection && url.protocol !== 'https:') {
      objection = await allowedAddresses(this.policy, resolve, url.protocol, unbracket(url.hostname)).then(
        () => undefined,
        () => 'must be an https URL',
      );
    }
    if (objection) throw invalid(`${field} ${objection}`);
  }

  /** Makes a request and reads the answer. A body that is too large, too slow or cut short is read as empty. */
  async send(url: string, request: OutboundRequest): Promise<Answer> {
    const answer = await this.stream(url, request);
    const timer = setTimeout(() => answer.body.destroy(), this.timeoutMs);
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      for await (const chunk of answer.body as AsyncIterable<Buffer>) {
        if ((size += chunk.length) > (request.maxBytes ?? MAX_REPLY_BYTES)) {
          throw new TooLarge('the answer is too large');
        }
        chunks.push(chunk);
      }
    } catch (error) {
      // A status alone acknowledges a message, but it is not what a read asked for.
      if (request.needsBody || (request.method ?? 'GET') === 'GET') throw new Unreachable(error, true);
      chunks.length = 0;
    } finally {
      clearTimeout(timer);
    }
    return { ...answer, body: Buffer.concat(chunks) };
  }

  /** Makes a request. The body of the answer must be read or destroyed. */
  async stream(text: string, request: OutboundRequest): Promise<Answer<Readable>> {
    const { trust, method = 'GET', headers, body, signal, secretPath } = request;
    try {
      const url = new URL(text);
      const objection = trust === 'caller' && this.policy.objectionToUrl(url);
      if (objection) throw new Unreachable(new ForbiddenAddress(objection), false);
      const proxy = this.proxies.for(url);
      if (proxy && trust === 'caller') await checkForProxy(this.policy, resolve, url.protocol, unbracket(url.hostname));
      const sent = headersFor(url, headers);
      this.undici ??= (await import('undici')).default;
      const answer = await this.agent(this.undici, request, url.protocol, proxy).request({
        origin: url.origin,
        path: url.pathname + url.search,
        method,
        headers: sent,
        body,
        signal,
      });
      // Destroying an unread body raises an error that nobody else may be listening for.
      answer.body.on('error', () => undefined);
      const status = answer.statusCode;
      const ok = status >= 200 && status < 300;
      const secrets = ok ? [] : [...secretsOf(url, sent, body), ...(secretPath ? secretsInPath(url) : [])];
      return { status, ok, headers: inSeconds(answer.headers), body: answer.body, secrets };
    } catch (error) {
      throw error instanceof Unreachable ? error : new Unreachable(error, !(error instanceof ForbiddenAddress));
    }
  }

  /** For a connection that is not HTTP. */
  tlsOptions(tls: PeerTls = {}): { ca: string[]; cert?: string; key?: string; allowPartialTrustChain: boolean } {
    return { ...tls, ca: tls.ca ? splitPem(tls.ca) : this.identity.serverAuthorities, allowPartialTrustChain: true };
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([...this.agents.values()].map((agent) => agent.destroy()));
  }

  private agent(
    { Agent, buildConnector, Pool, ProxyAgent }: typeof Undici,
    request: OutboundRequest,
    protocol: string,
    proxy: URL | undefined,
  ): Undici.Dispatcher {
    const { trust, tls, authority, anyCertificate = false } = request;
    const own = trust === 'cloud' ? this.identity.own.cert : tls && fingerprintOf(tls);
    const name = [trust, protocol, own, authority, anyCertificate, Boolean(proxy)].join(' ');
    const known = this.agents.get(name);
    if (known) return known;

    const timeouts = { headersTimeout: this.timeoutMs, bodyTimeout: this.timeoutMs };
    const timeout = Math.min(this.timeoutMs, 10_000);
    const toPeer = {
      timeout,
      ...(protocol === 'https:' && { secureContext: this.secureContext(request), rejectUnauthorized: !anyCertificate }),
    };
    const connect = buildConnector({
      ...toPeer,
      ...(trust === 'caller' && { lookup: guardedLookup(this.policy, resolve, protocol) }),
    });
    const agent = proxy
      ? new ProxyAgent({
          ...timeouts,
          uri: proxy.href,
          // Many proxies tunnel to port 443 only.
          proxyTunnel: protocol === 'https:',
          requestTls: toPeer,
          proxyTls: {
            timeout,
            ...(proxy.protocol === 'https:' && { secureContext: this.secureContext({ trust: 'operator' }) }),
          },
          // The wait for the answer to CONNECT.
          clientFactory: (origin, options) => new Pool(origin, { ...options, ...timeouts }),
        })
      : new Agent({
          ...timeouts,
          connect: (options, done) =>
            connect(options, (error, socket) =>
              error ? done(new Unreachable(error, false), null) : done(null, socket),
            ),
        });
    this.agents.set(name, agent);
    return agent;
  }

  /** Parsing the public authorities takes tens of milliseconds, so it is not left to each connection. */
  private secureContext({ trust, tls, authority, anyCertificate }: OutboundRequest): SecureContext {
    if (anyCertificate) return createSecureContext({ ca: [] });
    if (authority) {
      const options = this.tlsOptions();
      return createSecureContext({ ...options, ca: [...options.ca, ...splitPem(authority)] });
    }
    const own = trust === 'cloud' ? this.identity.own : tls;
    return own ? createSecureContext(this.tlsOptions(own)) : (this.context ??= createSecureContext(this.tlsOptions()));
  }
}

function inSeconds(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  if (headers['retry-after'] === undefined) return headers;
  return { ...headers, 'retry-after': retryAfterSeconds(headers['retry-after'], headers.date)?.toString() };
}

/** In lower case, so that a later header replaces an earlier one however each is spelt. */
function headersFor(url: URL, given: OutboundRequest['headers'] = {}): Record<string, string> {
  const headers: Record<string, string> = { 'user-agent': `waybill/${VERSION}` };
  const user = credentialsOf(url);
  if (user) headers.authorization = `Basic ${Buffer.from(`${user.username}:${user.password}`).toString('base64')}`;
  for (const [name, value] of Object.entries(given)) if (value !== undefined) headers[name.toLowerCase()] = value;
  return headers;
}
