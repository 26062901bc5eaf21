import { OctetString } from 'asn1js';
import { equals } from 'multiformats/bytes';
import * as pki from 'pkijs';
import { certificateFault, extensionOf, isSelfIssued, KEY_USAGE, keyUsageOf, subjectOf } from './certificates.js';
import { nameConstraintFault } from './name-constraints.js';

const ED25519 = '1.3.101.112';
/** A stamp brings certificates of its own, which could make the search for a path endless. */
const MAX_SIGNATURES = 200;

/** From the signer's certificate up to the trusted one. */
export type Path = readonly pki.Certificate[];

interface Search {
  /** They came with the signature, and are not trusted. */
  readonly carried: readonly pki.Certificate[];
  readonly given: readonly pki.Certificate[];
  readonly at: number;
  readonly furtherFault: (path: Path) => Promise<string | undefined>;
}

/**
 * Throws unless a path that is valid by RFC 5280 leads from the signer to a given CA. The order of the certificates
 * does not matter. The library's own engine depends on it, and checks neither path lengths nor critical extensions.
 */
export async function checkPath(signer: pki.Certificate, search: Search): Promise<void> {
  let first: string | undefined;
  for await (const path of pathsFrom([signer], search, { left: MAX_SIGNATURES })) {
    const fault = pathFault(path, search.at) ?? (await search.furtherFault(path));
    if (!fault) return;
    first ??= fault;
  }
  const advice = "give the authority's root certificate or its whole chain, and not its signer's alone";
  throw new Error(first ?? `its signer does not lead to the CA that was given; ${advice}`);
}

const isAmong = (certificates: Path, { tbsView }: pki.Certificate): boolean =>
  certificates.some((other) => equals(other.tbsView, tbsView));

/** A path goes as far up as the given certificates do, so that a root's limits hold for a CA that is given with it. */
async function* pathsFrom(path: Path, search: Search, budget: { left: number }): AsyncGenerator<Path> {
  const [{ given, carried }, last] = [search, path.at(-1)!];
  const isGiven = isAmong(given, last);
  if (isGiven && mayHaveIssued(last, last)) {
    yield path;
    return;
  }

  const isAnchor = isGiven && path.length > 1;
  const candidates = [...given, ...(isAnchor ? [] : carried.filter((other) => !isAmong(given, other)))];
  let goesOn = false;
  for (const issuer of candidates.filter((other) => mayHaveIssued(other, last) && !isAmong(path, other))) {
    if (budget.left-- <= 0) throw new Error('it has too many certificates of one name');
    if (!(await hasSigned(issuer, last).catch(() => false))) continue;
    goesOn = true;
    yield* pathsFrom([...path, issuer], search, budget);
  }
  if (isAnchor && !goesOn) yield path;
}

function mayHaveIssued(issuer: pki.Certificate, certificate: pki.Certificate): boolean {
  if (!certificate.issuer.isEqual(issuer.subject)) return false;
  const { keyIdentifier: wanted, authorityCertSerialNumber: serial } =
    extensionOf(certificate, pki.id_AuthorityKeyIdentifier, pki.AuthorityKeyIdentifier) ?? {};
  const own = extensionOf(issuer, pki.id_SubjectKeyIdentifier, OctetString);
  if (serial && !equals(serial.valueBlock.valueHexView, issuer.serialNumber.valueBlock.valueHexView)) return false;
  return !wanted || !own || equals(wanted.valueBlock.valueHexView, own.valueBlock.valueHexView);
}

async function hasSigned(issuer: pki.Certificate, certificate: pki.Certificate): Promise<boolean> {
  const { signature, signatureAlgorithm, signatureValue, tbsView } = certificate;
  if (signature.algorithmId !== signatureAlgorithm.algorithmId) return false;
  if (signature.algorithmId !== ED25519) return certificate.verify(issuer);
  // The library lacks this algorithm.
  const spki = issuer.subjectPublicKeyInfo.toSchema().toBER();
  const key = await crypto.subtle.importKey('spki', spki, 'Ed25519', false, ['verify']);
  return crypto.subtle.verify('Ed25519', key, signatureValue.valueBlock.valueHexView.slice(), tbsView.slice());
}

function pathFault(path: Path, at: number): string | undefined {
  for (const [index, certificate] of path.entries()) {
    // A CA that renews its own key adds nothing to the path's length, and is under no constraint on names.
    const below = path.slice(0, index).filter((other, place) => place === 0 || !isSelfIssued(other));
    const fault =
      certificateFault(certificate, at) ??
      (index === 0 ? undefined : issuerFault(certificate, below.length - 1, index === path.length - 1)) ??
      nameConstraintFault(certificate, below);
    if (fault) return fault;
  }
  return undefined;
}

function issuerFault(issuer: pki.Certificate, casBelow: number, isAnchor: boolean): string | undefined {
  const which = `the certificate of ${subjectOf(issuer)}`;
  const [constraints, usage] = [extensionOf(issuer, pki.id_BasicConstraints, pki.BasicConstraints), keyUsageOf(issuer)];
  // Old roots have no basic constraints.
  const isOldRoot = isAnchor && (usage !== undefined || (issuer.version === 0 && isSelfIssued(issuer)));
  if (!(constraints?.cA ?? isOldRoot)) return `${which} is not that of a CA`;
  if (usage !== undefined && !(usage & KEY_USAGE.keyCertSign)) return `${which} is not for signing certificates`;
  const limit = constraints?.pathLenConstraint;
  return typeof limit === 'number' && casBelow > limit ? `${which} limits the path length to ${limit}` : undefined;
}
