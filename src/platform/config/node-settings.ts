import { resolve } from 'node:path';
import { type Environment, parseUrl } from './environment.js';

export const DEFAULT_ID = 'urn:unregistered:waybill::local';

/** Who the node is, where it listens and where it keeps its data. */
export class NodeSettings {
  readonly dataDir = resolve(this.env.text('WAYBILL_DATA_DIR') ?? '.waybill');
  readonly host = this.env.text('WAYBILL_HOST') ?? '127.0.0.1';
  readonly id = this.env.read('WAYBILL_ID', parseId) ?? DEFAULT_ID;
  /** False for a node that partners cannot call. */
  readonly inbound = this.env.flag('WAYBILL_INBOUND', true);
  readonly tls = this.env.flag('WAYBILL_TLS', true);
  readonly databaseUrl = this.env.read('WAYBILL_DATABASE_URL', parseDatabaseUrl);
  readonly requestTimeoutMs = this.env.duration('WAYBILL_REQUEST_TIMEOUT_SECONDS', 30);
  readonly shutdownMs = this.env.duration('WAYBILL_SHUTDOWN_SECONDS', 20);
  readonly leaseMs = this.env.duration('WAYBILL_LEASE_SECONDS', 10);
  /** How long the records of what has ended are kept. Without it, for good. */
  readonly historyMonths = this.env.integer('WAYBILL_HISTORY_MONTHS', 1, 12_000);
  /** Port 0 asks for any free port, which replaces it here once the node listens. */
  port = this.env.integer('WAYBILL_PORT', 0, 65_535) ?? 8443;
  private readonly namedUrl = this.env.read('WAYBILL_PUBLIC_URL', parsePublicUrl);

  constructor(private readonly env: Environment) {}

  /** Without a trailing slash. */
  get publicUrl(): string {
    return this.namedUrl ?? `${this.tls ? 'https' : 'http'}://localhost:${this.port}`;
  }
}

function parseId(text: string): string {
  if (text.length > 255 || /\s/.test(text)) throw new Error('must be at most 255 characters, with no space');
  return text;
}

function parseDatabaseUrl(text: string): URL {
  const url = parseUrl(text, 'mysql', 'mariadb');
  if (url.pathname.length < 2) throw new Error('must name a database, as in mysql://user:password@host/waybill');
  return url;
}

function parsePublicUrl(text: string): string {
  const url = parseUrl(text, 'https', 'http');
  if (url.search || url.hash || url.username) throw new Error('must have no query, fragment or user name');
  return url.href.replace(/\/+$/, '');
}
