import { quote } from '../../platform/refusal.js';
import { type Claims, idOf, itemsOf, lapseOf, objectOf, periodWithin, textsOf } from './claims.js';
import { DATA_MODEL_CONTEXTS, type Profile, VC11, VC20 } from './credential.js';
import { broken } from './rules.js';

export const DCP_CONTEXT = ['https://w3id.org/dspace-dcp/v1.0/dcp.jsonld'];

const ENVELOPED = 'EnvelopedVerifiablePresentation';

/** The JWT in a `data:` URL of version 2.0, or the text itself. */
export const unwrapped = (text: string): string => text.replace(/^data:application\/v[cp]\+jwt,/, '');

/** The presentation inside, if these claims are only an envelope. */
export function envelopedIn(claims: Claims): string | undefined {
  const envelope = textsOf(claims.type).includes(ENVELOPED) ? claims : undefined;
  return envelope && unwrapped(idOf(envelope) ?? '');
}

/** Checks whose it is, whom it is for and its dates. IdentityHub gives one of version 2.0 no audience. */
export function checkPresentation(claims: Claims, holder: string, ownDid: string, now: number): void {
  const named = [claims.iss, claims.holder, objectOf(claims.vp).holder].flatMap((party) => idOf(party) ?? []);
  const other = named.find((did) => did !== holder);
  if (other) throw broken('presentation-holder', `a presentation is by ${quote(other)}, not by the caller`);
  if ((claims.vp !== undefined || claims.aud !== undefined) && !textsOf(claims.aud).includes(ownDid)) {
    throw broken(
      'presentation-audience',
      `a presentation is addressed to ${quote(textsOf(claims.aud).join())}, and this node is ${ownDid}`,
    );
  }
  const lapse = lapseOf(periodWithin([claims.nbf, claims.iat], [claims.exp]), now);
  if (lapse) throw broken('presentation-dates', `a presentation ${lapse}`);
}

export function credentialsIn(claims: Claims): string[] {
  return itemsOf(objectOf(claims.vp ?? claims).verifiableCredential).map((entry) => unwrapped(idOf(entry) ?? ''));
}

/** The claims of a presentation that are its profile's own. */
export function writePresentation(profile: Profile, holder: string, jwts: string[]): Claims {
  const head = { '@context': [DATA_MODEL_CONTEXTS[profile]], type: ['VerifiablePresentation'], holder };
  if (profile === VC11) return { vp: { ...head, verifiableCredential: jwts } };
  return { ...head, verifiableCredential: jwts.map((jwt) => envelope('EnvelopedVerifiableCredential', 'vc', jwt)) };
}

/** EDC reads a presentation of version 2.0 only inside a second JWT with these claims. */
export const presentationEnvelope = (jwt: string): Claims => envelope(ENVELOPED, 'vp', jwt);

const envelope = (type: string, media: string, jwt: string): Claims => ({
  '@context': [DATA_MODEL_CONTEXTS[VC20]],
  type,
  id: `data:application/${media}+jwt,${jwt}`,
});
