import { X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { DAY, SURELY_PAST } from '../time/instant.js';
import { unbracket } from '../outbound/address-policy.js';
import type { KeyAndCertificate } from '../tls/certificates.js';
import type { DataFolder } from './data-folder.js';

const ROOT_FILE = 'keys/ca.pem';
const SERVER_FILE = 'keys/server.pem';
/** Apple's platforms refuse a server certificate that lasts over 825 days. */
const SERVER_DAYS = 800;
const RENEWAL_DAYS = 30;

/** Its libraries take a while to load, and most starts issue nothing. */
const issuing = (): Promise<typeof import('./certificate-issuing.js')> => import('./certificate-issuing.js');

/** The node's own certificate authority. A key shares a file with its certificate, so the two can never mismatch. */
export class CertificateAuthority {
  private constructor(
    private readonly folder: DataFolder,
    private readonly own: KeyAndCertificate,
  ) {}

  static async open(folder: DataFolder): Promise<CertificateAuthority> {
    let own = split(await folder.ensure(ROOT_FILE, async () => joined(await (await issuing()).createRoot())));
    if (Date.parse(new X509Certificate(own.cert).validFrom) > Math.max(Date.now(), SURELY_PAST)) {
      // It was made while the clock was ahead. With the same key and name, all that it has issued stays valid.
      own = await (await issuing()).redateRoot(own);
      await folder.replace('ca.crt', own.cert, 0o644);
      await folder.replace(ROOT_FILE, joined(own));
    }
    await folder.ensure('ca.crt', () => own.cert, 0o644);
    return new CertificateAuthority(folder, own);
  }

  get certificate(): string {
    return this.own.cert;
  }

  async issueClient(name: string, days: number): Promise<KeyAndCertificate> {
    return (await issuing()).issueClient(this.own, name, days);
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
    return joined(await (await issuing()).issueServer(this.own, hosts, SERVER_DAYS));
  }
}

const joined = ({ key, cert }: KeyAndCertificate): string => key + cert;

function split(pem: string): KeyAndCertificate {
  const start = pem.indexOf('-----BEGIN CERTIFICATE-----');
  return { key: pem.slice(0, start), cert: pem.slice(start) };
}

function hostOf(url: string): string {
  return unbracket(new URL(url).hostname);
}
