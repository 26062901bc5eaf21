import type { Schemas } from '#generated/index.js';
import { iso } from '../../platform/time/instant.js';
import { quote } from '../../platform/refusal.js';
import { type Claims, idOf, itemsOf, lapseOf, objectOf, type Period, periodWithin, textsOf } from './claims.js';
import { broken } from './rules.js';

export type Profile = Schemas['CredentialProfile'];

export const VC11: Profile = 'vc11-sl2021/jwt';
export const VC20: Profile = 'vc20-bssl/jwt';

export const DATA_MODEL_CONTEXTS: Record<Profile, string> = {
  'vc11-sl2021/jwt': 'https://www.w3.org/2018/credentials/v1',
  'vc20-bssl/jwt': 'https://www.w3.org/ns/credentials/v2',
};

export const jwtTypeOf = (profile: Profile): string => (profile === VC11 ? 'JWT' : 'vc+jwt');

export interface VerifiableCredential {
  readonly profile: Profile;
  readonly id: string | undefined;
  readonly issuer: string;
  /** Without `VerifiableCredential`, which all have. */
  readonly types: string[];
  readonly subjects: Claims[];
  readonly period: Period;
  readonly body: Claims;
}

/** Version 1.1 keeps a credential in the claim `vc`, and may move some of its fields to the JWT's. In 2.0 the claims are the credential. */
export function readCredential(claims: Claims): VerifiableCredential {
  const profile = claims.vc === undefined ? VC20 : VC11;
  const body = profile === VC11 ? objectOf(claims.vc) : claims;
  const issuer = idOf(body.issuer) ?? idOf(claims.iss);
  const types = textsOf(body.type).filter((type) => type !== 'VerifiableCredential');
  const subjects = itemsOf(body.credentialSubject).map((subject) => ({ id: claims.sub, ...objectOf(subject) }));
  const lack = !issuer
    ? 'issuer'
    : types.length === 0
      ? 'type'
      : subjects.length === 0
        ? 'credentialSubject'
        : undefined;
  if (lack) throw broken('credential-malformed', `a credential has no ${lack}`);
  if ((claims.iss ?? issuer) !== issuer) throw broken('credential-malformed', "a credential's iss is not its issuer");
  const period = periodWithin(
    [claims.nbf, body.issuanceDate, body.validFrom],
    [claims.exp, body.expirationDate, body.validUntil],
  );
  return { profile, id: idOf(body.id ?? claims.jti), issuer: issuer!, types, subjects, period, body };
}

export const nameOf = ({ types }: VerifiableCredential): string => `the credential ${quote(types.join(', '))}`;

export function checkSubject(credential: VerifiableCredential, holder: string): void {
  const other = credential.subjects.find(({ id }) => id !== holder);
  if (other) {
    throw broken('credential-subject', `${nameOf(credential)} is about ${quote(idOf(other) ?? '')}, not ${holder}`);
  }
}

export function checkDates(credential: VerifiableCredential, now: number): void {
  const lapse = lapseOf(credential.period, now);
  if (lapse) throw broken('credential-dates', `${nameOf(credential)} ${lapse}`);
}

export interface TrustedIssuer {
  readonly id: string;
  readonly types: string[];
}

/** Those of its types that its issuer is trusted for. It is refused if there is none. */
export function trustedTypes(credential: VerifiableCredential, issuers: readonly TrustedIssuer[]): string[] {
  const { issuer, types } = credential;
  const trusted = types.filter((type) => issuers.some((entry) => entry.id === issuer && entry.types.includes(type)));
  if (trusted.length > 0) return trusted;
  throw broken(
    'credential-untrusted',
    `${nameOf(credential)} is from ${quote(issuer)}, which is not trusted for that type`,
  );
}

export interface Statement {
  readonly profile: Profile;
  readonly id: string;
  readonly issuer: string;
  readonly type: string;
  readonly subject: Claims & { readonly id: string };
  readonly period: Period;
  readonly status?: Claims;
}

/** The claims of a credential's JWT, and the credential alone. */
export function writeCredential({ profile, id, issuer, type, subject, period, status }: Statement): {
  claims: Claims;
  body: Claims;
} {
  const [from, until] = [iso(period.from), iso(period.until)];
  const body = {
    '@context': [
      DATA_MODEL_CONTEXTS[profile],
      ...(profile === VC11 ? ['https://w3id.org/vc/status-list/2021/v1'] : []),
    ],
    id,
    type: ['VerifiableCredential', type],
    issuer,
    ...(profile === VC11 ? { issuanceDate: from, expirationDate: until } : { validFrom: from, validUntil: until }),
    credentialSubject: subject,
    credentialStatus: status,
  };
  const [nbf, exp] = [Math.floor(period.from / 1000), Math.floor(period.until / 1000)];
  const registered = { iss: issuer, sub: subject.id, jti: id, iat: nbf, nbf, exp };
  return { body, claims: { ...registered, ...(profile === VC11 ? { vc: body } : body) } };
}
