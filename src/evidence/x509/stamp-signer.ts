import { type AsnType, Integer, OctetString, Sequence } from 'asn1js';
import { equals } from 'multiformats/bytes';
import * as pki from 'pkijs';
import type { Path } from './certificate-path.js';
import { altNamesOf, certificateFault, extensionOf, isSelfIssued, KEY_USAGE, keyUsageOf } from './certificates.js';
import { NAME, type Name } from './name-constraints.js';

const TIME_STAMPING = '1.3.6.1.5.5.7.3.8';
const SIGNING = KEY_USAGE.digitalSignature | KEY_USAGE.nonRepudiation;

/** The signing-certificate attributes of RFC 2634 and RFC 5035, each with the digest that it has by default. */
const ESS_DIGESTS = new Map([
  ['1.2.840.113549.1.9.16.2.12', pki.id_sha1],
  ['1.2.840.113549.1.9.16.2.47', pki.id_sha256],
]);

type CertificateId = (certificate: pki.Certificate) => Promise<boolean>;

const purposesOf = (signer: pki.Certificate): string[] =>
  extensionOf(signer, pki.id_ExtKeyUsage, pki.ExtKeyUsage)?.keyPurposes ?? [];

export const stampsAtAll = (signer: pki.Certificate): boolean => purposesOf(signer).includes(TIME_STAMPING);

/** What RFC 3161 (2.3, 2.4.1, 2.4.2) has against the certificate that signed a stamp, whoever issued it. */
export async function signerFault(
  signer: pki.Certificate,
  signature: pki.SignerInfo,
  { tsa, genTime }: pki.TSTInfo,
): Promise<string | undefined> {
  const unreserved = 'its certificate is not reserved for time stamping';
  if (purposesOf(signer).some((id) => id !== TIME_STAMPING)) return `${unreserved}: it has other extended key usages`;
  if (!signer.extensions?.some(({ extnID, critical }) => extnID === pki.id_ExtKeyUsage && critical)) {
    return `${unreserved}: its extended key usage is not critical`;
  }
  const usage = keyUsageOf(signer) ?? SIGNING;
  if (usage === 0 || usage & ~SIGNING) return `${unreserved}: its key usage is not signing alone`;

  const lists = certificateIdsIn(signature);
  if (lists.length === 0) return 'it has no signing-certificate attribute';
  for (const [first] of lists) {
    if (!(await first?.(signer))) return 'its signing-certificate attribute names another certificate';
  }
  const names = [{ type: NAME.directory, value: signer.subject }, ...altNamesOf(signer)];
  if (tsa && !names.some((name) => sameName(name, tsa))) return 'it names another authority than its certificate does';
  return certificateFault(signer, genTime.getTime());
}

/** The further certificates that a signature names must be in its path. One that ends below its root cannot tell. */
export async function namedChainFault(path: Path, signature: pki.SignerInfo): Promise<string | undefined> {
  if (!isSelfIssued(path.at(-1)!)) return undefined;
  for (const id of certificateIdsIn(signature).flatMap((list) => list.slice(1))) {
    const found = await Promise.all(path.slice(1).map(id));
    if (!found.includes(true)) return 'its signing-certificate attribute names a certificate that is not in its chain';
  }
  return undefined;
}

const itemsOf = (value: unknown): AsnType[] => (value instanceof Sequence ? value.valueBlock.value : []);

function certificateIdsIn({ signedAttrs }: pki.SignerInfo): CertificateId[][] {
  return (signedAttrs?.attributes ?? []).flatMap(({ type, values }) => {
    const digest = ESS_DIGESTS.get(type);
    return digest ? [itemsOf(itemsOf(values[0])[0]).map((id) => certificateId(itemsOf(id), digest))] : [];
  });
}

/** `ESSCertID` or `ESSCertIDv2`: an optional algorithm, a digest, and an optional issuer with a serial number. */
function certificateId(fields: AsnType[], usualDigest: string): CertificateId {
  const algorithm = fields[0] instanceof Sequence ? new pki.AlgorithmIdentifier({ schema: fields[0] }) : undefined;
  const [hash, issuerSerial] = fields.slice(algorithm ? 1 : 0);
  return async (certificate) => {
    const { name } = pki.getAlgorithmByOID<{ name: string }>(
      algorithm?.algorithmId ?? usualDigest,
      true,
      'signing certificate',
    );
    const digest = new Uint8Array(await crypto.subtle.digest(name, certificate.toSchema().toBER()));
    if (!(hash instanceof OctetString) || !equals(hash.valueBlock.valueHexView, digest)) return false;
    if (!issuerSerial) return true;
    const [issuers, serial] = itemsOf(issuerSerial);
    const issuer = { type: NAME.directory, value: certificate.issuer };
    return (
      serial instanceof Integer &&
      serial.isEqual(certificate.serialNumber) &&
      new pki.GeneralNames({ schema: issuers }).names.some((other) => sameName(issuer, other))
    );
  };
}

function sameName(one: Name, other: Name): boolean {
  if (one.type !== other.type) return false;
  if (one.value instanceof pki.RelativeDistinguishedNames) return one.value.isEqual(other.value);
  return one.value instanceof OctetString ? one.value.isEqual(other.value) : one.value === other.value;
}
