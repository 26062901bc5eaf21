import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { NodeSettings } from '../platform/config/node-settings.js';
import type { Schemas } from '../platform/contract/documents.js';
import { Extends } from '../platform/extensions.js';
import { PATH_ALIAS } from '../platform/http/http-server.js';
import { SigningKeys } from '../platform/keys/signing-keys.js';
import { DcpSettings } from './dcp-settings.js';
import type { Claims } from './domain/claims.js';
import { documentPlace } from './domain/did-web.js';

const DOCUMENT_PATH = '/.well-known/did.json';

/** The node's DID: its document, and its signature. The keys are those of all its tokens, so one rotation serves both. */
@Injectable()
@Extends(PATH_ALIAS)
export class OwnDid {
  readonly did = this.settings.did;
  private readonly path = documentPlace(this.did)?.path;

  constructor(
    private readonly settings: DcpSettings,
    private readonly node: NodeSettings,
    private readonly keys: SigningKeys,
  ) {}

  /** Where its credential service and its status lists are. */
  get serviceUrl(): string {
    return `${this.node.publicUrl}/dcp`;
  }

  document(): Schemas['DidDocument'] {
    this.settings.checkOwnWallet(404);
    const { did } = this;
    const verificationMethod = this.keys.publicKeys().map(({ kid, kty, crv, x, y }) => ({
      id: `${did}#${String(kid)}`,
      type: 'JsonWebKey2020',
      controller: did,
      publicKeyJwk: { kty, crv, x, y },
    }));
    const ids = verificationMethod.map(({ id }) => id);
    return {
      '@context': ['https://www.w3.org/ns/did/v1', 'https://w3id.org/security/suites/jws-2020/v1'],
      id: did,
      verificationMethod,
      authentication: ids,
      assertionMethod: ids,
      capabilityInvocation: ids,
      service: [
        { id: `${did}#credentials`, type: 'CredentialService', serviceEndpoint: this.serviceUrl },
        { id: `${did}#dsp`, type: 'DataService', serviceEndpoint: `${this.node.publicUrl}/.well-known/dspace-version` },
      ],
    };
  }

  sign(claims: Claims, typ?: string): Promise<string> {
    return this.keys.signClaims(claims, { typ, kidPrefix: `${this.did}#` });
  }

  /** Signs as the sender of something that is for one receiver, and for a short time. */
  signFor(audience: string, seconds: number, claims: Claims, typ?: string): Promise<string> {
    const iat = Math.floor(Date.now() / 1000);
    return this.sign(
      { iss: this.did, sub: this.did, aud: audience, jti: randomUUID(), iat, exp: iat + seconds, ...claims },
      typ,
    );
  }

  /** A proxy may have taken the public URL's path off the front. */
  pathFor(url: string): string | undefined {
    return url.endsWith('/did.json') && this.path?.endsWith(url) ? DOCUMENT_PATH : undefined;
  }
}
