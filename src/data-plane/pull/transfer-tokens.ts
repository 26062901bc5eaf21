import { timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AUTHENTICATOR, type Authenticator, type Caller, tokenOf } from '../../platform/auth/caller.js';
import { Refusal } from '../../platform/domain/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';

/**
 * A transfer's token is a MAC of its pid, so every replica can check it and no other route accepts it. It also names
 * the start that carried it, which lets a pull show that this start has arrived. All of a transfer's tokens work alike.
 */
@Injectable()
@Extends(AUTHENTICATOR)
export class TransferTokens implements Authenticator {
  readonly scheme = 'transferToken';
  readonly credential = "the transfer's token in the Authorization header";

  constructor(private readonly secrets: Secrets) {}

  issue(providerPid: string, step: number): string {
    return `${step}.${this.secrets.mac('transfer token', `${step} ${providerPid}`)}`;
  }

  authenticate(request: FastifyRequest): Caller | undefined {
    const token = tokenOf(request);
    if (token === undefined) return undefined;
    const { providerPid } = request.params as { providerPid: string };
    const step = parseInt(token, 10);
    const [given, expected] = [Buffer.from(token), Buffer.from(this.issue(providerPid, step))];
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
      throw new Refusal(401, "the token is not this transfer's");
    }
    return { id: providerPid, scopes: [], claims: { step } };
  }
}
