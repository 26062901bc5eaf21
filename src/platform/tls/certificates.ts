import { X509Certificate } from 'node:crypto';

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
