import { type DynamicModule, Global, Module } from '@nestjs/common';
import { AuditTrail } from './audit/audit-trail.js';
import { AuditController } from './audit/audit.controller.js';
import { AccessGuard } from './auth/access.guard.js';
import { CertificateAuthenticator } from './auth/certificate.authenticator.js';
import { Issuers } from './auth/issuers.js';
import { RemoteKeys } from './auth/remote-keys.js';
import { Revocations } from './auth/revocations.js';
import { RevocationsController } from './auth/revocations.controller.js';
import { TokenAuthenticator } from './auth/token.authenticator.js';
import { ConfigurationController } from './configuration/configuration.controller.js';
import { Configuration } from './configuration/configuration.js';
import { CallPipe } from './contract/call.pipe.js';
import { AllowedFolders } from './folders/allowed-folders.js';
import { DailyQuotas } from './limits/daily-quotas.js';
import { Spool } from './http/spool.js';
import { Scheduler } from './jobs/scheduler.js';
import { IdentityKey } from './keys/identity-key.js';
import { Lifecycle } from './lifecycle.js';
import { NodeController } from './observability/node.controller.js';
import { Readiness } from './observability/readiness.js';
import { AccessTokens } from './outbound/access-tokens.js';
import { Outbound } from './outbound/outbound.js';
import { Dispatcher } from './outbox/dispatcher.js';
import { Outbox } from './outbox/outbox.js';
import { Buckets } from './s3/buckets.js';
import { ClockController } from './time/clock.controller.js';

const SERVICES = [
  AccessGuard,
  AccessTokens,
  AllowedFolders,
  AuditTrail,
  Buckets,
  CertificateAuthenticator,
  CallPipe,
  Configuration,
  DailyQuotas,
  Dispatcher,
  IdentityKey,
  Issuers,
  Lifecycle,
  Outbound,
  Outbox,
  Readiness,
  RemoteKeys,
  Revocations,
  Scheduler,
  Spool,
  TokenAuthenticator,
];

@Global()
@Module({
  controllers: [NodeController, ClockController, RevocationsController, AuditController, ConfigurationController],
  providers: SERVICES,
  exports: SERVICES,
})
export class PlatformModule {
  /** `foundation` is what had to exist before Nest could start, each part under its class. */
  static on(foundation: ReadonlyMap<abstract new (...args: never[]) => unknown, unknown>): DynamicModule {
    const providers = [...foundation].map(([provide, useValue]) => ({ provide, useValue }));
    return { module: PlatformModule, providers, exports: providers };
  }
}
