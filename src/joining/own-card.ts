import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { Injectable } from '@nestjs/common';
import { LISTED_KEYS } from '../dataspace/partners/joined-keys.js';
import { NotaryKey } from '../notary/index.js';
import { Environment } from '../platform/config/environment.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import type { Schemas } from '../platform/contract/documents.js';
import { Proxies } from '../platform/http/proxies.js';
import { IdentityKey } from '../platform/keys/identity-key.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import { splitPem } from '../platform/tls/certificates.js';
import { TlsIdentity } from '../platform/tls/tls-identity.js';

/** What this node says of itself. */
@Injectable()
export class OwnCard {
  /** Null for `public`. */
  private readonly named =
    this.env.text('WAYBILL_PUBLIC_CA') === 'public' ? null : this.env.file('WAYBILL_PUBLIC_CA', splitPem)?.at(-1);
  private found: { cert: string; authority: string | undefined } | undefined;

  constructor(
    private readonly env: Environment,
    private readonly settings: NodeSettings,
    private readonly identity: IdentityKey,
    private readonly keys: SigningKeys,
    private readonly notary: NotaryKey,
    private readonly tls: TlsIdentity,
    private readonly proxies: Proxies,
  ) {}

  /** The authority of the certificate that partners see, unless it is a public one. Behind a proxy, that is presumed. */
  get authority(): string | undefined {
    if (this.named !== undefined) return this.named ?? undefined;
    if (!this.settings.tls || this.proxies.any) return undefined;
    const { cert } = this.tls.own;
    if (this.found?.cert !== cert) {
      this.found = { cert, authority: privateAuthorityOf(cert, this.tls.serverAuthorities) };
    }
    return this.found.authority;
  }

  async signed(proof?: string): Promise<Required<Schemas['CardReply']>> {
    const { id, inbound, publicUrl } = this.settings;
    const says = {
      id,
      at: Date.now(),
      ...(inbound && { url: publicUrl, authority: this.authority }),
      keys: this.keys.publicKeys().slice(0, LISTED_KEYS),
      notaryKey: (await this.notary.reload()).armoured,
      proof,
    };
    return { card: await this.identity.sign('waybill-card', says), says };
  }
}

/** The known authority that the chain leads to, or else its own top. */
function privateAuthorityOf(pem: string, known: string[]): string | undefined {
  const chain = splitPem(pem).map((one) => new X509Certificate(one));
  const issuer = known.findLast((candidate) => {
    const authority = new X509Certificate(candidate);
    return chain.some((certificate) => certificate.checkIssued(authority) && certificate.verify(authority.publicKey));
  });
  if (issuer === undefined) return chain.at(-1)!.toString();
  return rootCertificates.includes(issuer) ? undefined : issuer;
}
