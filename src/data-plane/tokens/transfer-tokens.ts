import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { timingSafeEqual } from 'node:crypto';
import { AUTHENTICATOR, type Authenticator, type Caller, tokenOf } from '../../platform/auth/caller.js';
import { Environment } from '../../platform/config/environment.js';
import { Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';

const TERMS = /^(\d+)(?:-(\d+))?/;

/** Which start a refresh token descends from, and through how many refreshes. */
export interface Generation {
  readonly step: number;
  readonly uses: number;
}

/**
 * A transfer's token is a MAC of its pid, so every replica can check it and no other route accepts it. It also names
 * the start that carried it, which lets a pull show that this start has arrived. A new token does not end the earlier ones.
 */
@Injectable()
@Extends(AUTHENTICATOR)
export class TransferTokens implements Authenticator {
  readonly scheme = 'transferToken';
  readonly credential = "the transfer's token in the Authorization header";

  private readonly lifetimeSeconds = this.env.integer('WAYBILL_PULL_TOKEN_SECONDS', 1, 10 ** 9);

  constructor(
    private readonly env: Environment,
    private readonly secrets: Secrets,
  ) {}

  /** The token of step 0 is the operator's copy, which is stored, and so does not expire. */
  issue(pid: string, step: number): { token: string; expiresIn: number | undefined } {
    const expiresIn = step > 0 ? this.lifetimeSeconds : undefined;
    const terms = expiresIn ? `${step}-${Math.ceil(Date.now() / 1000) + expiresIn}` : String(step);
    return { token: this.sign(pid, terms), expiresIn };
  }

  authenticate(request: FastifyRequest): Caller | undefined {
    const token = tokenOf(request);
    if (token === undefined) return undefined;
    const [pid = ''] = Object.values(request.params as Record<string, string>);
    if (!this.isTokenOf(pid, token)) throw new Refusal(401, "the token is not this transfer's");
    const [, step, expiresAt = Infinity] = TERMS.exec(token)!;
    if (Number(expiresAt) * 1000 <= Date.now()) {
      throw new Refusal(401, 'the token has expired; refresh it, or suspend and resume the transfer');
    }
    return { id: pid, scopes: [], claims: { step: Number(step) } };
  }

  /** Whether or not it has expired. */
  isTokenOf(pid: string, token: string): boolean {
    return isSame(token, this.sign(pid, TERMS.exec(token)?.[0] ?? ''));
  }

  refreshToken(pid: string, { step, uses }: Generation): string {
    return `${step}-${uses}.${this.secrets.mac('refresh token', `${step}-${uses} ${pid}`)}`;
  }

  /** Undefined unless it is a refresh token of this transfer. */
  generationOf(pid: string, token: string): Generation | undefined {
    const [, step, uses] = TERMS.exec(token) ?? [];
    const generation = { step: Number(step), uses: Number(uses) };
    return isSame(token, this.refreshToken(pid, generation)) ? generation : undefined;
  }

  private sign(pid: string, terms: string): string {
    return `${terms}.${this.secrets.mac('transfer token', `${terms} ${pid}`)}`;
  }
}

function isSame(given: string, expected: string): boolean {
  const [one, other] = [Buffer.from(given), Buffer.from(expected)];
  return one.length === other.length && timingSafeEqual(one, other);
}
