import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AUTHENTICATOR, type Authenticator, type Caller, tokenOf } from '../../platform/auth/caller.js';
import { Environment } from '../../platform/config/environment.js';
import { Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { pascalCase, REGISTRY_NAME } from '../domain/cloud.js';

/** It also begins the caller's id, so that a name which anyone can claim never reaches the records of a proven one. */
const DECLARED = 'SYSTEM//';

/** Takes a system's word for its name, as a cloud without certificates does. */
@Injectable()
@Extends(AUTHENTICATOR)
export class DeclaredSystemAuthenticator implements Authenticator {
  readonly scheme = 'declaredSystem';
  private readonly admitted = this.env.choice('WAYBILL_UNVERIFIED_SYSTEMS', 'off', 'declared', 'all') ?? 'off';
  readonly credential =
    this.admitted === 'off' ? undefined : `a declared name, as in "Authorization: Bearer ${DECLARED}Name"`;

  constructor(private readonly env: Environment) {}

  authenticate(request: FastifyRequest): Caller | undefined {
    // A system of Arrowhead 4 says nothing of itself.
    const token = tokenOf(request) ?? (this.admitted === 'all' ? `${DECLARED}Anonymous` : '');
    if (!token.startsWith(DECLARED)) return undefined;
    const name = pascalCase(token.slice(DECLARED.length));
    if (!REGISTRY_NAME.test(name)) {
      throw new Refusal(401, 'a declared name must be up to 63 letters and digits, the first a letter');
    }
    return { id: DECLARED + name, scopes: [], claims: {} };
  }
}
