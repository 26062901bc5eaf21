import { BitString } from 'asn1js';
import { base64pad } from 'multiformats/bases/base64';
import * as pki from 'pkijs';

const NAME_PARTS: Record<string, string> = { '2.5.4.3': 'CN', '2.5.4.10': 'O', '2.5.4.6': 'C' };

/** Those that may be critical, as for OpenSSL. No policy is asked for, and revocation is not looked up. */
const KNOWN_EXTENSIONS = new Set([
  pki.id_KeyUsage,
  pki.id_ExtKeyUsage,
  pki.id_BasicConstraints,
  pki.id_SubjectAltName,
  pki.id_NameConstraints,
  pki.id_CertificatePolicies,
  pki.id_PolicyConstraints,
  pki.id_PolicyMappings,
  pki.id_InhibitAnyPolicy,
  pki.id_CRLDistributionPoints,
  '1.3.6.1.5.5.7.48.1.5', // OCSP no-check
  '2.16.840.1.113730.1.1', // Netscape certificate type
]);

export const KEY_USAGE = { digitalSignature: 0x8000, nonRepudiation: 0x4000, keyCertSign: 0x0400 } as const;

export function certificatesIn(pem: string): pki.Certificate[] {
  const bodies = [...pem.matchAll(/-----BEGIN CERTIFICATE-----([^-]+)-----END/g)];
  if (bodies.length === 0) throw new Error("the authority's file holds no certificate in PEM");
  return bodies.map(([, body]) => pki.Certificate.fromBER(base64pad.baseDecode(body!.replace(/\s/g, ''))));
}

export const subjectOf = ({ subject }: pki.Certificate): string =>
  subject.typesAndValues
    .flatMap(({ type, value }) => (NAME_PARTS[type] ? `${NAME_PARTS[type]}=${value.getValue()}` : []))
    .join(', ') || 'an unnamed authority';

export const isSelfIssued = ({ subject, issuer }: pki.Certificate): boolean => subject.isEqual(issuer);

/** Throws for one that cannot be read, which must not pass for an absent one. */
export function extensionOf<T extends object>(
  certificate: pki.Certificate,
  id: string,
  type: abstract new (...parameters: never[]) => T,
): T | undefined {
  const extension = certificate.extensions?.find(({ extnID }) => extnID === id);
  const value: unknown = extension?.parsedValue;
  if (!extension || (value instanceof type && !('parsingError' in value))) return value as T | undefined;
  throw new Error(`the extension ${id} of the certificate of ${subjectOf(certificate)} cannot be read`);
}

/** Undefined where the certificate does not limit its key. */
export function keyUsageOf(certificate: pki.Certificate): number | undefined {
  const bits = extensionOf(certificate, pki.id_KeyUsage, BitString)?.valueBlock.valueHexView;
  return bits && ((bits[0] ?? 0) << 8) | (bits[1] ?? 0);
}

export const altNamesOf = (certificate: pki.Certificate): pki.GeneralName[] =>
  extensionOf(certificate, pki.id_SubjectAltName, pki.AltName)?.altNames ?? [];

/** What makes a certificate invalid at that time, wherever it is in a path. */
export function certificateFault(certificate: pki.Certificate, at: number): string | undefined {
  const { notBefore, notAfter, extensions = [] } = certificate;
  const which = `the certificate of ${subjectOf(certificate)}`;
  if (at < notBefore.value.getTime()) return `${which} was not yet valid at the time of the stamp`;
  if (at > notAfter.value.getTime()) return `${which} had expired at the time of the stamp`;
  if (new Set(extensions.map(({ extnID }) => extnID)).size < extensions.length) return `${which} repeats an extension`;
  const unknown = extensions.find(({ critical, extnID }) => critical && !KNOWN_EXTENSIONS.has(extnID));
  return unknown && `${which} has the unknown critical extension ${unknown.extnID}`;
}
