import { createHash, createPrivateKey, X509Certificate } from 'node:crypto';
import { canonical } from '../json/canonical.js';
import { iso } from '../time/instant.js';
import { invalid } from '../refusal.js';
import { splitPem } from '../tls/certificates.js';

/** TLS for one peer, in PEM. */
export interface PeerTls {
  /** The only authorities to trust for it. */
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

export const fingerprintOf = (tls: PeerTls): string => createHash('sha256').update(canonical(tls)).digest('base64url');

/** Gives it as it is to be stored, or a refusal that names the field. */
export function checkPeerTls(field: string, { ca, cert, key }: PeerTls): PeerTls {
  if (!cert !== !key) throw invalid(`${field}.cert and ${field}.key must be given together`);
  const read = <T>(name: string, text: string | undefined, parse: (text: string) => T): T | undefined => {
    try {
      return text === undefined ? undefined : parse(text);
    } catch {
      throw invalid(`${field}.${name} must be in PEM${name === 'key' ? ', and have no passphrase' : ''}`);
    }
  };
  const chain = (text: string): string => splitPem(text).join('');
  const checked = { ca: read('ca', ca, chain), cert: read('cert', cert, chain) };
  const privateKey = read('key', key, createPrivateKey);
  if (privateKey && !new X509Certificate(checked.cert!).checkPrivateKey(privateKey)) {
    throw invalid(`${field}.key is not the key of ${field}.cert`);
  }
  return { ...checked, key: privateKey?.export({ type: 'pkcs8', format: 'pem' }).toString() };
}

/** What may be shown of it. */
export function summaryOf({ ca, cert }: PeerTls): { authorities?: string[]; subject?: string; validUntil?: string } {
  const own = cert === undefined ? undefined : new X509Certificate(cert);
  return {
    authorities: ca === undefined ? undefined : splitPem(ca).map((pem) => new X509Certificate(pem).subject ?? ''),
    subject: own?.subject,
    validUntil: own && iso(Date.parse(own.validTo)),
  };
}
