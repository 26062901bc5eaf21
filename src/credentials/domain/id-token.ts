import { quote } from '../../platform/refusal.js';
import { type Claims, lapseOf, periodWithin, textsOf } from './claims.js';
import { isDidWeb } from './did-web.js';
import { broken } from './rules.js';

/** Its `jti` is remembered for that long. */
const LONGEST_LIFE_MS = 86_400_000;

export interface IdToken {
  readonly did: string;
  readonly jti: string;
  readonly expiresAt: number;
  /** Lets its receiver read credentials. Only the wallet that made it knows what it means. */
  readonly grant: string | undefined;
}

/** All that can be checked of a self-issued ID token without the sender's keys. */
export function readIdToken(
  { iss, sub, aud, jti, iat, nbf, exp, token }: Claims,
  ownDid: string,
  now: number,
): IdToken {
  if (typeof iss !== 'string' || !isDidWeb(iss)) throw broken('token-malformed', "the token's iss is not a did:web");
  if (sub !== iss) throw broken('token-subject', "the token's sub is not its iss");
  if (!textsOf(aud).includes(ownDid)) {
    throw broken(
      'token-audience',
      `the token is addressed to ${quote(textsOf(aud).join())}, and this node is ${ownDid}`,
    );
  }
  if (typeof jti !== 'string' || jti === '') throw broken('token-malformed', 'the token has no jti');
  if (typeof exp !== 'number') throw broken('token-dates', 'the token has no exp');
  const lapse = lapseOf(periodWithin([iat, nbf], [exp]), now);
  if (lapse) throw broken('token-dates', `the token ${lapse}`);
  if (exp * 1000 > now + LONGEST_LIFE_MS) throw broken('token-dates', 'the token lasts longer than a day');
  return {
    did: iss,
    jti,
    expiresAt: Math.ceil(exp * 1000),
    grant: typeof token === 'string' && token ? token : undefined,
  };
}
