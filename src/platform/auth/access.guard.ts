import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Environment } from '../config/environment.js';
import type { Security } from '../contract/documents.js';
import { Refusal } from '../domain/refusal.js';
import { Extensions } from '../extensions.js';
import { LoadLimits } from '../http/load-limits.js';
import { ANONYMOUS, AUTHENTICATOR, type Caller, tokenOf } from './caller.js';
import { FailedAttempts } from './failed-attempts.js';
import { Revocations } from './revocations.js';

/** Applies each operation's `security`, and the node's limits on how much it takes on. */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly failures = new FailedAttempts(this.env.integer('WAYBILL_FAILED_AUTH_LIMIT', 0) ?? 50);

  constructor(
    private readonly env: Environment,
    private readonly extensions: Extensions,
    private readonly limits: LoadLimits,
    private readonly revocations: Revocations,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.getArgByIndex<FastifyRequest>(0);
    const { security, neverThrottled } = request.operation!;
    if (!neverThrottled) this.limits.checkLoad();
    request.caller = await this.failures.attempt(request.ip, tokenOf(request), () => this.identify(request, security));
    if (!neverThrottled) this.limits.checkRate(request.caller.id || `address ${request.ip}`);
    return true;
  }

  /** The first credential that is present decides. A bad one is never excused by another, or by an open door. */
  private async identify(request: FastifyRequest, security: Security): Promise<Caller> {
    const wanted: string[] = [];
    for (const alternative of security) {
      const [scheme] = Object.keys(alternative);
      if (scheme === undefined) return ANONYMOUS;
      const authenticator = this.extensions.all(AUTHENTICATOR).find((candidate) => candidate.scheme === scheme);
      // The scheme is that of a feature which this node runs without.
      if (!authenticator?.credential) continue;
      const caller = await authenticator.authenticate(request);
      if (caller) {
        if (this.revocations.has(caller)) throw new Refusal(401, 'the token or certificate has been revoked');
        const lacking = security.flatMap((way) =>
          way[scheme] ? [way[scheme].find((scope) => !caller.scopes.includes(scope))] : [],
        );
        if (lacking.every(Boolean)) throw new Refusal(403, `the token lacks the scope ${lacking.join(' or ')}`);
        return caller;
      }
      wanted.push(authenticator.credential);
    }
    throw new Refusal(401, `this needs ${[...new Set(wanted)].join(' or ')}`);
  }
}
