import { constants, X509Certificate } from 'node:crypto';
import { createSecureContext, type SecureContextOptions } from 'node:tls';
import { type Environment, OperatorError } from '../config/environment.js';
import type { NodeSettings } from '../config/node-settings.js';
import { messageOf } from '../refusal.js';
import type { CertificateAuthority } from '../keys/certificate-authority.js';
import { clientAuthoritiesOf, localAuthoritiesOf, serverAuthoritiesOf } from './authorities.js';
import { asClientAnchor, type KeyAndCertificate, splitPem } from './certificates.js';
import { readPkcs12 } from './pkcs12.js';

/** The certificate that the node presents, and the authorities whose certificates it accepts. */
export class TlsIdentity {
  private readonly local = localAuthoritiesOf(this.env, this.authority.certificate);
  readonly clientAuthorities = clientAuthoritiesOf(this.env, this.local);
  readonly serverAuthorities = serverAuthoritiesOf(this.env, this.local);
  own!: KeyAndCertificate;
  private readonly minVersion = this.env.choice('WAYBILL_TLS_MIN_VERSION', '1.3', '1.2') ?? '1.3';

  private constructor(
    private readonly env: Environment,
    private readonly settings: NodeSettings,
    private readonly authority: CertificateAuthority,
  ) {}

  static async open(env: Environment, settings: NodeSettings, authority: CertificateAuthority): Promise<TlsIdentity> {
    const identity = new TlsIdentity(env, settings, authority);
    await identity.reload();
    return identity;
  }

  get certificate(): X509Certificate {
    return new X509Certificate(this.own.cert);
  }

  get serverOptions(): SecureContextOptions {
    return {
      ...this.own,
      ca: this.clientAuthorities.map(asClientAnchor),
      minVersion: `TLSv${this.minVersion}`,
      // A caller's certificate is read once for each connection.
      secureOptions: constants.SSL_OP_NO_RENEGOTIATION,
    };
  }

  /** Reads the certificate again, and says whether it has changed. A pair that does not match replaces nothing. */
  async reload(): Promise<boolean> {
    const next = this.fromKeyStore() ?? this.fromPem() ?? (await this.authority.server(this.settings.publicUrl));
    if (next.cert === this.own?.cert) return false;
    try {
      // Without `ca`, Node would parse all the public authorities for this.
      createSecureContext({ ...next, ca: [] });
    } catch (error) {
      throw new OperatorError(`WAYBILL_TLS_KEY is not the key of WAYBILL_TLS_CERT: ${messageOf(error)}`);
    }
    this.own = next;
    return true;
  }

  private fromKeyStore(): KeyAndCertificate | undefined {
    const password = this.env.text('WAYBILL_KEYSTORE_PASSWORD') ?? '';
    return this.env.file('WAYBILL_KEYSTORE', (content) => {
      const { key, certificates } = readPkcs12(content, password, 'WAYBILL_KEYSTORE_PASSWORD');
      if (!key) throw new Error('it holds no private key');
      return { key, cert: certificates.join('') };
    });
  }

  private fromPem(): KeyAndCertificate | undefined {
    const cert = this.env.file('WAYBILL_TLS_CERT', (content) => splitPem(content).join(''));
    const key = this.env.file('WAYBILL_TLS_KEY', String);
    if (cert && key) return { cert, key };
    if (cert ?? key) throw new OperatorError('WAYBILL_TLS_CERT and WAYBILL_TLS_KEY must be set together');
    return undefined;
  }
}
