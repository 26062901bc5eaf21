import { Injectable } from '@nestjs/common';
import { CERTIFICATE_NAMING } from '../../platform/auth/certificate.authenticator.js';
import { Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { commonNameOf } from '../../platform/tls/certificates.js';
import { TlsIdentity } from '../../platform/tls/tls-identity.js';
import { otherProfile, systemOf } from '../domain/cloud.js';

/** A node whose own certificate is in Arrowhead's naming accepts the certificates of its own cloud only. */
@Injectable()
@Extends(CERTIFICATE_NAMING)
export class LocalCloud {
  /** Undefined outside an Arrowhead cloud. */
  readonly self = systemOf(commonNameOf(this.identity.certificate));

  constructor(private readonly identity: TlsIdentity) {}

  idOf(commonName: string, qualifier: string | undefined): string {
    if (!this.self) return commonName;
    const profile = otherProfile(qualifier);
    if (profile) {
      throw new Refusal(401, `the client certificate is that of ${profile}; its dnQualifier must be sy or op`);
    }
    if (systemOf(commonName)?.cloud === this.self.cloud) return commonName.toLowerCase();
    throw new Refusal(401, `the client certificate is not of the local cloud, ${this.self.cloud}`);
  }
}
