import 'reflect-metadata';
import { createPrivateKey, KeyObject, webcrypto, X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import * as x509 from '@peculiar/x509';
import { DAY, SURELY_PAST } from '../domain/instant.js';
import { unbracket } from '../outbound/address-policy.js';
import type { DataFolder } from './data-folder.js';

export interface KeyAndCertificate {
  readonly key: string;
  readonly cert: string;
}

const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const ROOT_FILE = 'keys/ca.pem';
const SERVER_FILE = 'keys/server.pem';
/** Apple's platforms refuse a server certificate that lasts over 825 days. */
const SERVER_DAYS = 800;
const RENEWAL_DAYS = 30;

/** The node's own certificate authority. A key shares a file with its certificate, so the two can never mismatch. */
export class CertificateAuthority {
  private constructor(
    private readonly folder: DataFolder,
    private readonly own: KeyAndCertificate,
  ) {}

  static async open(folder: DataFolder): Promise<CertificateAuthority> {
    let own = split(await folder.ensure(ROOT_FILE, async () => createRoot(await generateKeys())));
    if (Date.parse(new X509Certificate(own.cert).validFrom) > Math.max(Date.now(), SURELY_PAST)) {
      // It was made while the clock was ahead. With the same key and name, all that it has issued stays valid.
      const spki = new X509Certificate(own.cert).publicKey.export({ type: 'spki', format: 'der' });
      const publicKey = await webcrypto.subtle.importKey('spki', spki, ALGORITHM, true, ['verify']);
      const pem = await createRoot({ publicKey, privateKey: await importKey(own.key) });
      own = split(pem);
      await folder.replace('ca.crt', own.cert, 0o644);
      await folder.replace(ROOT_FILE, pem);
    }
    await folder.ensure('ca.crt', () => own.cert, 0o644);
    return new CertificateAuthority(folder, own);
  }

  get certificate(): string {
    return this.own.cert;
  }

  issueClient(name: string, days: number): Promise<KeyAndCertificate> {
    return this.issue(name, days, [new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.clientAuth])]);
  }

  /** The server's certificate. It is issued anew when it is not yet valid, nears its end or does not cover the public host. */
  async server(publicUrl: string): Promise<KeyAndCertificate> {
    const present = split(await this.folder.ensure(SERVER_FILE, () => this.issueServer(publicUrl)));
    const certificate = new X509Certificate(present.cert);
    const host = hostOf(publicUrl);
    const covers = isIP(host) ? certificate.checkIP(host) : certificate.checkHost(host);
    const lasts = Date.parse(certificate.validTo) > Date.now() + RENEWAL_DAYS * DAY;
    return covers && lasts && Date.parse(certificate.validFrom) <= Date.now() ? present : this.renewServer(publicUrl);
  }

  async renewServer(publicUrl: string): Promise<KeyAndCertificate> {
    const pem = await this.issueServer(publicUrl);
    await this.folder.replace(SERVER_FILE, pem);
    return split(pem);
  }

  private async issueServer(publicUrl: string): Promise<string> {
    const hosts = [...new Set(['localhost', '127.0.0.1', '::1', hostOf(publicUrl)])];
    const { key, cert } = await this.issue('localhost', SERVER_DAYS, [
      new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
      new x509.SubjectAlternativeNameExtension(
        hosts.map((value) => ({ type: isIP(value) ? x509.IP : x509.DNS, value })),
      ),
    ]);
    return key + cert;
  }

  private async issue(name: string, days: number, purposes: x509.Extension[]): Promise<KeyAndCertificate> {
    const keys = await generateKeys();
    const root = new x509.X509Certificate(this.own.cert);
    const certificate = await x509.X509CertificateGenerator.create({
      ...validity(days),
      subject: commonName(name),
      issuer: root.subjectName,
      publicKey: keys.publicKey,
      signingKey: await importKey(this.own.key),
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
}

/** Others keep copies of it, so its dates must hold even if the clock is wrong today. */
async function createRoot(keys: webcrypto.CryptoKeyPair): Promise<string> {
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
  const { key, cert } = toPem(keys.privateKey, certificate);
  return key + cert;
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

function split(pem: string): KeyAndCertificate {
  const start = pem.indexOf('-----BEGIN CERTIFICATE-----');
  return { key: pem.slice(0, start), cert: pem.slice(start) };
}

function hostOf(url: string): string {
  return unbracket(new URL(url).hostname);
}
