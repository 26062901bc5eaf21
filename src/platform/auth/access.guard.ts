import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { decodeJwt } from 'jose';
import { Environment } from '../config/environment.js';
import type { Security } from '../contract/documents.js';
import { Extensions } from '../extensions.js';
import { OPERATOR_ISSUER } from '../keys/signing-keys.js';
import { LoadLimits, overloaded } from '../limits/load-limits.js';
import { type Holder, Shares } from '../limits/shares.js';
import { Refusal } from '../refusal.js';
import { ANONYMOUS, type Authenticator, AUTHENTICATOR, type Caller, tokenOf } from './caller.js';
import { FailedAttempts, networkOf } from './failed-attempts.js';
import { Revocations } from './revocations.js';

/** An operation's `security`, with its authenticators. Any one list of a way's `scopes` will do. */
interface AccessRule {
  readonly ways: readonly { authenticator: Authenticator; scopes: (readonly string[])[] }[];
  /** To a caller without a credential. */
  readonly open: boolean;
}

/** A caller, and the scheme of the credential that it showed. */
type Identified = readonly [caller: Caller, scheme: string];

/** Applies each operation's `security`, and the node's limits on how much it takes on. */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly failures = new FailedAttempts(this.env.integer('WAYBILL_FAILED_AUTH_LIMIT', 0) ?? 50);
  /** The requests whose tokens are being examined, which can mean a wait for someone else's server. */
  private readonly examinations = new Shares(this.limits.maxInFlight);

  constructor(
    private readonly env: Environment,
    private readonly extensions: Extensions,
    private readonly limits: LoadLimits,
    private readonly revocations: Revocations,
  ) {}

  /** Sets the request's caller, or throws. */
  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const { security, neverThrottled, document } = request.operation!;
    const managing = document === 'management';
    if (!managing && this.limits.isFull) throw overloaded();

    const token = tokenOf(request);
    const examined = token === undefined ? undefined : this.beginExamining(request, token);
    let caller: Caller, scheme: string;
    try {
      [caller, scheme] = await this.failures.attempt(request.ip, token, () => this.identify(request, security));
    } finally {
      if (examined) this.examinations.release(examined, 1);
    }
    request.caller = caller;
    if (neverThrottled) return true;

    this.limits.checkRate(caller.id || `address ${request.ip}`);
    const isOperator = managing && caller.scopes.includes('management');
    this.limits.admit(request, isOperator ? [`operator ${caller.id}`] : holderOf(request, caller, scheme), {
      isOperator,
    });
    return true;
  }

  /** Until a token has been accepted once, all that is known of its sender is the address. */
  private beginExamining({ ip }: FastifyRequest, token: string): Holder | undefined {
    const holder = [this.failures.hasAccepted(token) ? token : `address ${networkOf(ip)}`];
    if (this.examinations.take(holder, 1)) return holder;
    if (needsNoFetch(token)) return undefined;
    throw overloaded();
  }

  /** The first credential that is present decides. A bad one is never excused by another, or by an open operation. */
  private async identify(request: FastifyRequest, security: Security): Promise<Identified> {
    const { ways, open } = this.ruleOf(security);
    for (const { authenticator, scopes } of ways) {
      if (!authenticator.credential) continue;
      const caller = await authenticator.authenticate(request);
      if (!caller) continue;
      this.revocations.check(caller);
      const lacking = scopes.map((needed) => needed.find((scope) => !caller.scopes.includes(scope)));
      if (lacking.every(Boolean)) throw new Refusal(403, `the token lacks the scope ${lacking.join(' or ')}`);
      return [caller, authenticator.scheme];
    }
    if (open) return [ANONYMOUS, 'anonymous'];
    const wanted = new Set(ways.flatMap(({ authenticator }) => authenticator.credential ?? []));
    throw new Refusal(401, `this needs ${[...wanted].join(' or ')}`);
  }

  private ruleOf(security: Security): AccessRule {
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

/**
 * An id in a certificate or an issuer's token has a share of its own. Of any other kind, such as addresses, declared names, DIDs
 * and transfers, one party can have many, so each kind is a group.
 */
function holderOf({ ip }: FastifyRequest, { id, credentialId }: Caller, scheme: string): Holder {
  return credentialId ? [`caller ${id}`] : [scheme, `${scheme} ${id || networkOf(ip)}`];
}

/** The node's own tokens, forged ones too, are judged at once, and so is what is no JWT. */
function needsNoFetch(token: string): boolean {
  try {
    return decodeJwt(token).iss === OPERATOR_ISSUER;
  } catch {
    return true;
  }
}
