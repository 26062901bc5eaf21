import type { KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { decodeJwt, decodeProtectedHeader, type JWSHeaderParameters, type JWTPayload } from 'jose';
import { LRUCache } from 'lru-cache';
import { messageOf, Refusal } from '../refusal.js';
import { Extends } from '../extensions.js';
import { AUTHENTICATOR, type Authenticator, type Caller, MAX_ID_LENGTH, tokenOf, withParts } from './caller.js';
import { tokenId } from './credential-ids.js';
import { type Issuer, Issuers } from './issuers.js';
import { algorithmsFor, verifyJwt } from './jwt-verifier.js';

const ALGORITHMS = algorithmsFor('access');

interface Envelope {
  readonly header: JWSHeaderParameters;
  readonly issuerName: string;
  readonly expiresAt: number;
}

interface Verified extends Envelope {
  readonly key: KeyObject;
  readonly caller: Caller;
}

const refuse = (why: string): Refusal => new Refusal(401, `the token ${why}`);

@Injectable()
@Extends(AUTHENTICATOR)
export class TokenAuthenticator implements Authenticator {
  readonly scheme = 'token';
  readonly credential = 'a token in the Authorization header';

  /** Saves checking a signature twice, and nothing else: expiry, issuer and key are looked at on every request. */
  private readonly verified = new LRUCache<string, Verified>({
    maxSize: 8 * 2 ** 20,
    sizeCalculation: (_, token) => token.length,
  });

  constructor(private readonly issuers: Issuers) {}

  async authenticate(request: FastifyRequest): Promise<Caller | undefined> {
    const token = tokenOf(request);
    if (token === undefined) return undefined;

    const seen = this.verified.get(token);
    const envelope = seen ?? open(token);
    if (envelope.expiresAt <= Date.now()) throw refuse('has expired');
    const issuer = await this.issuers.find(envelope.issuerName);
    if (!issuer) throw refuse('is from an issuer that this node does not trust');
    const key = await issuer.key(envelope.header);
    if (!key) throw refuse('is signed with a key that its issuer does not have');
    if (seen?.key === key) return seen.caller;

    await verifyJwt(token, key, { kind: 'access', issuer: envelope.issuerName, audience: issuer.audience }).catch(
      (error: unknown) => Promise.reject(refuse(`is not valid: ${messageOf(error)}`)),
    );
    const caller = { ...callerOf(decodeJwt(token), issuer), credentialId: tokenId(token) };
    this.verified.set(token, { ...envelope, key, caller });
    return caller;
  }
}

/** Reads what is needed to find the key. None of it is trusted yet. */
function open(token: string): Envelope {
  let header: JWSHeaderParameters;
  let claims: JWTPayload;
  try {
    header = decodeProtectedHeader(token);
    claims = decodeJwt(token);
  } catch {
    throw refuse('is not a JWT');
  }
  if (!ALGORITHMS.includes(header.alg ?? '')) throw refuse(`must be signed with one of ${ALGORITHMS.join(', ')}`);
  if (typeof claims.iss !== 'string') throw refuse('names no issuer');
  if (typeof claims.exp !== 'number') throw refuse('has no expiry');
  return { header, issuerName: claims.iss, expiresAt: claims.exp * 1000 };
}

function callerOf(claims: JWTPayload, issuer: Issuer): Caller {
  const { sub: id, iss } = claims;
  if (typeof id !== 'string' || id === '' || id.length > MAX_ID_LENGTH) {
    throw refuse(`needs a subject of 1 to ${MAX_ID_LENGTH} characters`);
  }
  if (issuer.partner && id !== iss) throw refuse("is a partner's, and can speak only for that partner");
  const asked = grantsIn(claims, issuer.scopeClaim)
    .flat()
    .flatMap((item) => (typeof item === 'string' ? item.split(' ') : []));
  return {
    id,
    scopes: withParts(issuer.scopes).filter((scope) => asked.includes(scope)),
    claims: issuer.partner ? {} : claims,
  };
}

/** A name with dots is a claim's own, as a URL is, or else a path, as Keycloak's `realm_access.roles` is. */
function grantsIn(claims: JWTPayload, name: string | undefined): unknown[] {
  if (name === undefined) return [claims.scope, claims.scp];
  return [
    claims[name] ??
      name.split('.').reduce<unknown>((within, step) => (within as JWTPayload | undefined)?.[step], claims),
  ];
}
