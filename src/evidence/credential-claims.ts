import type { Schemas } from '#generated/index.js';
import { decodeJwt } from 'jose';
import { isObject } from '../platform/json/fields.js';
import type { Fact } from './facts.js';
import { sameId } from './party-id.js';
import { listOfAny } from './policy-rules.js';

const MAX_NAME_LENGTH = 200;

/** No receipt signs the credentials, and the auditor gives no issuer's key. So each is only the bundle's claim. */
export function credentialFacts(
  credentials: Schemas['PartyCredentials'] | undefined,
  { providerId, consumerId }: Pick<Schemas['Receipt'], 'providerId' | 'consumerId'>,
): Fact[] {
  const claims = (party: 'provider' | 'consumer', id: string): Fact[] =>
    (credentials?.[party] ?? []).map((text) => [
      'credential',
      `unchecked: the bundle claims for the ${party} ${describeCredential(text, id)}`,
    ]);
  return [...claims('provider', providerId), ...claims('consumer', consumerId)];
}

function describeCredential(text: string, partyId: string): string {
  try {
    const claims = decodeJwt(text);
    const { type, issuer, credentialSubject } = isObject(claims.vc) ? claims.vc : claims;
    const types = listOfAny(type).filter((name) => name !== 'VerifiableCredential');
    const other = [claims.sub, ...listOfAny(credentialSubject).map(idOf)].find(
      (id) => typeof id === 'string' && !sameId(id, partyId),
    );
    return [
      `${short(types.join(', '))} from ${short(claims.iss ?? idOf(issuer))}`,
      ...(other ? [`it is about ${short(other)}`] : []),
      ...(text.endsWith('.') ? ['it is not signed'] : []),
    ].join('; ');
  } catch {
    return 'one that cannot be read';
  }
}

const idOf = (party: unknown): unknown => (isObject(party) ? party.id : party);
const short = (name: unknown): string => (typeof name === 'string' ? name.slice(0, MAX_NAME_LENGTH) : 'nobody');
