import { type Abstract, Module, type Type } from '@nestjs/common';
import { ModulesContainer, NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, RouteOptions } from 'fastify';
import type { AddressInfo } from 'node:net';
import type { DestinationStream } from 'pino';
import 'reflect-metadata';
import { AuditEntry } from './audit/audit-entry.table.js';
import { AccessGuard } from './auth/access.guard.js';
import { Issuers } from './auth/issuers.js';
import { Revocation } from './auth/revocation.table.js';
import { Environment, OperatorError } from './config/environment.js';
import { NodeSettings } from './config/node-settings.js';
import { CallPipe } from './contract/call.pipe.js';
import { OPERATIONS } from './contract/documents.js';
import { checkRoutes } from './contract/route-check.js';
import { serveDocuments } from './contract/swagger.js';
import { Database } from './database/database.js';
import type { Schema } from './database/engine.js';
import { checkKeysBelong } from './database/key-check.js';
import { Audit1797000000039 } from './migrations/1797000000039-audit.js';
import { messageOf } from './refusal.js';
import { Extensions } from './extensions.js';
import { serveConsole } from './http/console-files.js';
import { allowOrigins } from './http/cors.js';
import { ErrorFilter } from './http/error-filter.js';
import { HttpServer } from './http/http-server.js';
import { LoadLimits } from './limits/load-limits.js';
import { Proxies } from './http/proxies.js';
import { JobRow } from './jobs/job.table.js';
import { CertificateAuthority } from './keys/certificate-authority.js';
import { DataFolder } from './keys/data-folder.js';
import { Secrets } from './keys/secrets.js';
import { SigningKeys } from './keys/signing-keys.js';
import { Lifecycle } from './lifecycle.js';
import { Platform1797000000000 } from './migrations/1797000000000-platform.js';
import { Clock1797000000008 } from './migrations/1797000000008-clock.js';
import { Revocations1797000000015 } from './migrations/1797000000015-revocations.js';
import { Log } from './observability/log.js';
import { Metrics } from './observability/metrics.js';
import { Message } from './outbox/message.table.js';
import { PlatformModule } from './platform.module.js';
import { ClockWatch } from './time/clock-watch.js';
import { Clock } from './time/clock.js';
import { StoredDrift } from './time/clock.table.js';
import { TlsIdentity } from './tls/tls-identity.js';

const CERTIFICATE_CHECK_MS = 5000;

const PLATFORM_SCHEMA: Schema = {
  entities: [JobRow, Message, StoredDrift, Revocation, AuditEntry],
  migrations: [Platform1797000000000, Clock1797000000008, Revocations1797000000015, Audit1797000000039],
};

/** A binding, or the data plane. */
export interface Feature {
  readonly module: Type;
  readonly schema: Schema;
}

export interface NodeOptions {
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** False for commands that must leave the database as they find it. */
  readonly migrate?: boolean;
  readonly clock?: Clock;
  readonly logTo?: DestinationStream;
}

export function openDatabase(
  features: Feature[],
  env: Environment,
  settings: NodeSettings,
  log?: Log,
): Promise<Database> {
  return Database.open(env, settings, [PLATFORM_SCHEMA, ...features.map(({ schema }) => schema)], log);
}

@Module({})
class RootModule {}

/** One Waybill node. Opening it gives access to its data; it answers and does background work once it listens. */
export class WaybillNode {
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly app: NestFastifyApplication,
    private readonly listener: HttpServer,
  ) {}

  static async open(
    features: Feature[],
    { variables, migrate = true, clock = new Clock(), logTo }: NodeOptions,
  ): Promise<WaybillNode> {
    const env = new Environment(variables);
    const settings = new NodeSettings(env);
    const log = new Log(env, logTo);
    const folder = new DataFolder(settings.dataDir);
    const authority = await CertificateAuthority.open(folder).catch((error: unknown) => {
      throw new OperatorError(`WAYBILL_DATA_DIR cannot be used: ${messageOf(error)}`);
    });
    const extensions = new Extensions();
    const http = {
      settings,
      log,
      identity: await TlsIdentity.open(env, settings, authority),
      proxies: new Proxies(env),
      limits: new LoadLimits(env),
      errorFilter: new ErrorFilter(log, extensions),
      metrics: new Metrics(),
      extensions,
    };
    const [secrets, signingKeys] = [await Secrets.open(folder), await SigningKeys.open(folder)];
    const database = await openDatabase(features, env, settings, log);

    try {
      for (const migration of await database.migrate({ apply: migrate })) log.info({ migration }, 'migrated');
      await checkKeysBelong(database, secrets);
      const watch = await ClockWatch.open(env, database, clock, log);
      const parts = [env, folder, authority, secrets, signingKeys, database, watch, ...Object.values(http)];
      const foundation = new Map<Type, unknown>(parts.map((part) => [part.constructor as Type, part])).set(
        Clock,
        clock,
      );
      const listener = new HttpServer(http);
      const app = await NestFactory.create<NestFastifyApplication>(
        { module: RootModule, imports: [PlatformModule.on(foundation), ...features.map(({ module }) => module)] },
        listener.adapter,
        { logger: false, abortOnError: false, bodyParser: false },
      );
      const providers = [...app.get(ModulesContainer).values()].flatMap((module) => [...module.providers.values()]);
      extensions.discover(providers.flatMap(({ instance }) => instance ?? []));
      return new WaybillNode(app, listener);
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  get<T>(service: Abstract<T>): T {
    return this.app.get<T>(service);
  }

  /** Resolves to the node's public URL. */
  async listen(): Promise<string> {
    const [env, settings, lifecycle, log] = [
      this.get(Environment),
      this.get(NodeSettings),
      this.get(Lifecycle),
      this.get(Log),
    ];
    const fastify: FastifyInstance = this.app.getHttpAdapter().getInstance();
    allowOrigins(fastify, env);
    await this.route();
    serveDocuments(this.app, settings, env.flag('WAYBILL_DOCS_MANAGEMENT', true));
    if (env.flag('WAYBILL_CONSOLE', true)) await serveConsole(fastify, settings, this.get(Issuers).oidc);
    lifecycle.repeat('reading the certificate', CERTIFICATE_CHECK_MS, () => this.listener.followCertificate());

    await this.app.listen(settings.port, settings.host).catch((error: unknown) => {
      throw new OperatorError(`WAYBILL_HOST and WAYBILL_PORT cannot be listened on: ${messageOf(error)}`);
    });
    settings.port = (this.app.getHttpServer().address() as AddressInfo).port;
    lifecycle.start();
    for (const name of env.unknown()) log.warn({ name }, 'this variable is not a setting, and is ignored');
    log.info({ id: settings.id, url: settings.publicUrl, port: settings.port }, 'listening');
    return settings.publicUrl;
  }

  /** Reads the TLS certificate now, and logs what came of it. It never rejects. */
  async reload(): Promise<void> {
    const log = this.get(Log);
    try {
      await this.listener.followCertificate();
      log.info(
        { validTo: this.get(TlsIdentity).certificate.validTo },
        'reloaded the certificate; other settings need a restart',
      );
    } catch (err) {
      log.warn({ err }, 'the certificate could not be reloaded, so the earlier one stays');
    }
  }

  /** Finishes the requests in flight, then the background work, and closes the database last. */
  close(): Promise<void> {
    return (this.closing ??= (async (): Promise<void> => {
      const database = this.get(Database);
      this.get(Lifecycle).draining = true;
      await this.listener.drain();
      await this.get(Lifecycle).stop();
      await this.app.close();
      await database.close();
    })());
  }

  private async route(): Promise<void> {
    const routes: RouteOptions[] = [];
    const fastify: FastifyInstance = this.app.getHttpAdapter().getInstance();
    fastify.addHook('onRoute', (route) => void routes.push(route));
    this.app.useGlobalGuards(this.get(AccessGuard));
    this.app.useGlobalPipes(this.get(CallPipe));
    this.app.useGlobalFilters(this.get(ErrorFilter));
    await this.app.init();
    checkRoutes(routes, OPERATIONS);
  }
}
