import 'reflect-metadata';
import { createPrivateKey, KeyObject, webcrypto, X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import * as x509 from '@peculiar/x509';
import { DAY, SURELY_PAST } from '../time/instant.js';
import type { KeyAndCertificate } from '../tls/certificates.js';

const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };

export async function createRoot(): Promise<KeyAndCertificate> {
  return rootFor(await generateKeys());
}

/** A new certificate with the same key and name. */
export async function redateRoot({ key, cert }: KeyAndCertificate): Promise<KeyAndCertificate> {
  const spki = new X509Certificate(cert).publicKey.export({ type: 'spki', format: 'der' });
  const publicKey = await webcrypto.subtle.importKey('spki', spki, ALGORITHM, true, ['verify']);
  return rootFor({ publicKey, privateKey: await importKey(key) });
}

export function issueClient(authority: KeyAndCertificate, name: string, days: number): Promise<KeyAndCertificate> {
  return issue(authority, name, days, [new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.clientAuth])]);
}

export function issueServer(authority: KeyAndCertificate, hosts: string[], days: number): Promise<KeyAndCertificate> {
  return issue(authority, 'localhost', days, [
    new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
    new x509.SubjectAlternativeNameExtension(hosts.map((value) => ({ type: isIP(value) ? x509.IP : x509.DNS, value }))),
  ]);
}

async function issue(
  authority: KeyAndCertificate,
  name: string,
  days: number,
  purposes: x509.Extension[],
): Promise<KeyAndCertificate> {
  const keys = await generateKeys();
  const root = new x509.X509Certificate(authority.cert);
  const certificate = await x509.X509CertificateGenerator.create({
    ...validity(days),
    subject: commonName(name),
    issuer: root.subjectName,
    publicKey: keys.publicKey,
    signingKey: await importKey(authority.key),
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      await x509.AuthorityKeyIdentifierExtension.create(root.publicKey),
      ...purposes,
    ],
  });
  return toPem(keys.privateKey, certificate);
}

/** Others keep copies of it, so its dates must hold even if the clock is wrong today. */
async function rootFor(keys: webcrypto.CryptoKeyPair): Promise<KeyAndCertificate> {
  const keyId = await x509.SubjectKeyIdentifierExtension.create(keys.publicKey);
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    notBefore: new Date(Math.min(Date.now() - DAY, SURELY_PAST)),
    notAfter: new Date(Math.max(Date.now(), SURELY_PAST) + 20 * 365 * DAY),
    // Verifiers look issuers up by name, so two nodes' authorities must not share one.
    name: commonName(`Waybill CA ${keyId.keyId.slice(0, 8)}`),
    keys,
    signingAlgorithm: ALGORITHM,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
      keyId,
    ],
  });
  return toPem(keys.privateKey, certificate);
}

function importKey(pem: string): Promise<webcrypto.CryptoKey> {
  return webcrypto.subtle.importKey(
    'pkcs8',
    createPrivateKey(pem).export({ type: 'pkcs8', format: 'der' }),
    ALGORITHM,
    true,
    ['sign'],
  );
}

function generateKeys(): Promise<webcrypto.CryptoKeyPair> {
  return webcrypto.subtle.generateKey(ALGORITHM, true, ['sign', 'verify']);
}

function commonName(name: string): x509.Name {
  return new x509.Name([{ CN: [{ utf8String: name }] }]);
}

/** Begins a day early, for peers whose clocks run behind. */
function validity(days: number): { notBefore: Date; notAfter: Date } {
  return { notBefore: new Date(Date.now() - DAY), notAfter: new Date(Date.now() + days * DAY) };
}

function toPem(key: webcrypto.CryptoKey, certificate: x509.X509Certificate): KeyAndCertificate {
  return {
    key: KeyObject.from(key).export({ type: 'pkcs8', format: 'pem' }).toString(),
    cert: `${certificate.toString('pem')}\n`,
  };
}
