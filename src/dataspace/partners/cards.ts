import { createPublicKey, X509Certificate } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { calculateJwkThumbprint, type JWK } from 'jose';
import type { Schemas } from '../../platform/contract/documents.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { openStatement } from '../../platform/keys/identity-key.js';
import { describeErrorReply } from '../../platform/outbound/error-replies.js';
import { jsonOf, Outbound, type OutboundRequest } from '../../platform/outbound/outbound.js';
import { below, checkUrl } from '../../platform/outbound/urls.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { invalid, messageOf } from '../../platform/refusal.js';

export type NamedKey = JWK & { kid: string };

/** What a node has said of itself, and the identity key that signed it. */
export interface Card extends Omit<Schemas['NodeCard'], 'keys'> {
  readonly identityKey: string;
  readonly keys: NamedKey[];
}

const checkCard = checkNamed('joining', 'NodeCard');

/** The public part, named by its thumbprint whatever it was called. It throws unless it is a key of a node's tokens. */
export async function namedKey(given: object): Promise<NamedKey> {
  const { kty, crv, x, y } = createPublicKey({ key: given as never, format: 'jwk' }).export({ format: 'jwk' });
  if (crv !== 'P-256') throw new Error('a key is not on the curve P-256');
  return { kty, crv, x, y, kid: await calculateJwkThumbprint({ kty, crv, x, y }) };
}

export async function openCard(jws: unknown): Promise<Card> {
  try {
    const { signer, says } = await openStatement(String(jws), 'waybill-card');
    const { id, at, url, authority, keys, notaryKey, proof } = checkCard(says, 'it');
    if (/[\p{Cc}\p{Cf}\p{Cs}]/u.test(id)) throw new Error('its id has a hidden character');
    const address = url === undefined ? undefined : checkUrl('url', url);
    return {
      ...{ id, at, notaryKey, proof, identityKey: signer },
      url: address && `${address.origin}${address.pathname}`.replace(/\/+$/, ''),
      authority: authority && new X509Certificate(authority).toString(),
      keys: await Promise.all(keys.map(namedKey)),
    };
  } catch (error) {
    throw invalid(`the card is not valid: ${messageOf(error).slice(0, 200)}`);
  }
}

/** Reads other nodes' cards. */
@Injectable()
export class Cards {
  constructor(private readonly outbound: Outbound) {}

  /** Undefined if the server has none, as other connectors and earlier releases do not. Passing trouble throws. */
  async at(address: string, request: OutboundRequest): Promise<Card | undefined> {
    const answer = await this.outbound.send(below(address, '.well-known/waybill'), request);
    if (answer.ok) return openCard(jsonOf(answer).card).catch(() => undefined);
    if (SendFailure.of(answer).retry === 'long') throw new SendFailure(describeErrorReply(answer), 'long');
    return undefined;
  }
}
