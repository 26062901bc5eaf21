import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { Environment } from '../config/environment.js';
import { OPERATIONS, type Security } from '../contract/documents.js';
import { Refusal } from '../domain/refusal.js';
import { Extensions } from '../extensions.js';
import { LoadLimits } from '../http/load-limits.js';
import { ANONYMOUS, type Authenticator, AUTHENTICATOR, type Caller, tokenOf } from './caller.js';
import { FailedAttempts } from './failed-attempts.js';
import { Revocations } from './revocations.js';

/** An operation's `security`, worked out once. Any one list of a way's `scopes` will do. */
interface Door {
  readonly ways: readonly { authenticator: Authenticator; scopes: (readonly string[])[] }[];
  /** To a caller without a credential. */
  readonly open: boolean;
}

/** Applies each operation's `security`, and the node's limits on how much it takes on. */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly failures = new FailedAttempts(this.env.integer('WAYBILL_FAILED_AUTH_LIMIT', 0) ?? 50);
  private readonly doors = new LRUCache<Security, Door>({
    max: OPERATIONS.length,
    memoMethod: (security) => this.doorOf(security),
  });

  constructor(
    private readonly env: Environment,
    private readonly extensions: Extensions,
    private readonly limits: LoadLimits,
    private readonly revocations: Revocations,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    await this.admit(context.getArgByIndex<FastifyRequest>(0));
    return true;
  }

  /** Sets the request's caller, or throws. */
  async admit(request: FastifyRequest): Promise<void> {
    const { security, neverThrottled } = request.operation!;
    if (!neverThrottled) this.limits.checkLoad();
    request.caller = await this.failures.attempt(request.ip, tokenOf(request), () => this.identify(request, security));
    if (!neverThrottled) this.limits.checkRate(request.caller.id || `address ${request.ip}`);
  }

  /** The first credential that is present decides. A bad one is never excused by another, or by an open door. */
  private async identify(request: FastifyRequest, security: Security): Promise<Caller> {
    const { ways, open } = this.doors.memo(security);
    for (const { authenticator, scopes } of ways) {
      if (!authenticator.credential) continue;
      const caller = await authenticator.authenticate(request);
      if (!caller) continue;
      if (this.revocations.has(caller)) throw new Refusal(401, 'the token or certificate has been revoked');
      const lacking = scopes.map((needed) => needed.find((scope) => !caller.scopes.includes(scope)));
      if (lacking.every(Boolean)) throw new Refusal(403, `the token lacks the scope ${lacking.join(' or ')}`);
      return caller;
    }
    if (open) return ANONYMOUS;
    const wanted = new Set(ways.flatMap(({ authenticator }) => authenticator.credential ?? []));
    throw new Refusal(401, `this needs ${[...wanted].join(' or ')}`);
  }

  private doorOf(security: Security): Door {
    const schemes = security.map((alternative) => Object.keys(alternative)[0]);
    const openAt = schemes.indexOf(undefined);
    const ways = [...new Set(openAt === -1 ? schemes : schemes.slice(0, openAt))].flatMap((scheme) => {
      // There is none for the scheme of a feature which this node runs without.
      const authenticator = this.extensions.all(AUTHENTICATOR).find((candidate) => candidate.scheme === scheme);
      const scopes = security.flatMap((way) => (way[scheme!] ? [way[scheme!]!] : []));
      return authenticator ? [{ authenticator, scopes }] : [];
    });
    return { ways, open: openAt !== -1 };
  }
}
