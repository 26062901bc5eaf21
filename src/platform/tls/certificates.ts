import { X509Certificate } from 'node:crypto';

export interface KeyAndCertificate {
  readonly key: string;
  readonly cert: string;
}

/** The certificates of a PEM file, each by itself. */
export function splitPem(content: Buffer | string): string[] {
  const blocks = content.toString().match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  if (!blocks) throw new Error('it holds no PEM certificate');
  return blocks.map((block) => new X509Certificate(block).toString());
}

/** Undefined unless the subject has exactly one. */
export function commonNameOf(certificate: X509Certificate): string | undefined {
  const name: unknown = certificate.toLegacyObject().subject?.CN;
  return typeof name === 'string' ? name : undefined;
}

/** OpenSSL's trust settings, in DER: a list of one purpose, which is client authentication. */
const TRUSTED_FOR_CLIENTS = Buffer.from('300c300a06082b06010505070302', 'hex');

/**
 * Lets a chain end at this certificate although it is not self-signed. So a cloud's own CA can be trusted without the
 * master CA, which would vouch for every cloud. Node's servers ignore `allowPartialTrustChain`.
 */
export function asClientAnchor(pem: string): string {
  const base64 = Buffer.concat([new X509Certificate(pem).raw, TRUSTED_FOR_CLIENTS]).toString('base64');
  return `-----BEGIN TRUSTED CERTIFICATE-----\n${base64.replace(/.{1,64}/g, '$&\n')}-----END TRUSTED CERTIFICATE-----\n`;
}
