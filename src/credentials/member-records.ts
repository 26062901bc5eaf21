import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { Secrets } from '../platform/keys/secrets.js';
import { DcpSettings } from './dcp-settings.js';
import { isNamedBy } from './domain/scopes.js';
import { HeldCredentials } from './holder/held-credentials.js';
import { DidResolver } from './resolution/did-resolver.js';
import { ShownCredentials } from './verifier/shown-credentials.table.js';

/** The keys and credentials that the node knows of a dataspace's members, itself included. */
@Injectable()
export class MemberRecords {
  constructor(
    private readonly database: Database,
    private readonly resolver: DidResolver,
    private readonly held: HeldCredentials,
    private readonly secrets: Secrets,
    private readonly settings: DcpSettings,
  ) {}

  /** As JWTs: those that a member last showed, or those that the node itself holds. */
  async credentialsOf(id: string): Promise<string[]> {
    const { did, isOwnWallet, required, granted } = this.settings;
    if (id !== did) return id.startsWith('did:') ? this.shownBy(id) : [];
    const scopes = [...required, ...granted];
    return (isOwnWallet ? await this.held.all() : [])
      .filter(({ credential }) => credential.period.until > Date.now())
      .filter(({ credential }) => scopes.some((scope) => isNamedBy(credential, scope)))
      .map(({ text }) => text);
  }

  async noteShown(did: string, texts: string[]): Promise<void> {
    if (String(await this.shownBy(did)) === String(texts)) return;
    await this.database.write(async (tx) => {
      await tx.delete(ShownCredentials, { did });
      await tx.insert(ShownCredentials, [{ did, jwts: this.secrets.seal(texts) }]);
    });
  }

  /** The key with this id in a member's DID document, if the member may sign statements with it. */
  async keyOf(did: string, kid: string | undefined): Promise<object | undefined> {
    const document = await this.resolver.documentWith(did, kid);
    const key = document.keyOf(kid);
    return key && document.allows(key.id, 'assertionMethod') ? key.jwk : undefined;
  }

  private async shownBy(did: string): Promise<string[]> {
    const shown = await this.database.find(ShownCredentials, { did });
    return shown ? this.secrets.unseal(shown.jwts) : [];
  }
}
