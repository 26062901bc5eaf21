import { Injectable } from '@nestjs/common';
import { type KeyLookup, PARTNER_KEYS } from '../../platform/auth/issuers.js';
import { RemoteKeys } from '../../platform/auth/remote-keys.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import { found, invalid } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { IdentityKey } from '../../platform/keys/identity-key.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { summaryOf } from '../../platform/outbound/peer-tls.js';
import { checkHeaders, checkUrl, redactUrl } from '../../platform/outbound/urls.js';
import { splitPem } from '../../platform/tls/certificates.js';
import { JoinedKeys } from './joined-keys.js';
import { keptKeys } from './kept-keys.js';
import { PartnerRemoval } from './partner-removal.js';
import { authorityOf, Partner } from './partner.table.js';

@Injectable()
@Extends(PARTNER_KEYS)
export class Partners {
  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly removal: PartnerRemoval,
    private readonly remoteKeys: RemoteKeys,
    private readonly joinedKeys: JoinedKeys,
    private readonly identity: IdentityKey,
  ) {}

  async keysOf(id: string): Promise<KeyLookup | undefined> {
    const partner = await this.database.find(Partner, { id });
    if (partner?.jwksUri) return (header) => this.remoteKeys.find(partner.jwksUri!, header, authorityOf(partner));
    return partner?.joined ? (header) => this.joinedKeys.find(partner, header) : undefined;
  }

  async keptKeysOf(id: string): Promise<Schemas['PartnerKeys']> {
    const kept = await keptKeys(this.database, id);
    found(kept.notaryKeys[0], 'partner that joined by a code');
    return kept;
  }

  async has(id: string): Promise<boolean> {
    return (await this.database.find(Partner, { id })) !== undefined;
  }

  async create(input: Schemas['NewPartner']): Promise<Schemas['Partner']> {
    const { id, authentication = { kind: 'jwt' } } = input;
    const blank = { jwksUri: null, address: null, addressTrust: null, ca: null, joined: null };
    const partner = { id, ...blank, ...columnsOf(input), authentication: this.secrets.seal(authentication) };
    await this.database.write(async (tx) => {
      await tx.create(Partner, partner, 'partner');
      await this.removal.undo(tx, id);
    });
    return this.view(partner);
  }

  async get(id: string): Promise<Schemas['Partner']> {
    return this.view(found(await this.database.find(Partner, { id }), 'partner'));
  }

  async list(query: PageQuery): Promise<Schemas['PartnerPage']> {
    return mapPage(await this.database.page(Partner, 'id', query), (partner) => this.view(partner));
  }

  change(id: string, change: Schemas['PartnerChange']): Promise<Schemas['Partner']> {
    const columns = columnsOf(change);
    return this.database.write(async (tx) => {
      const partner = { ...found(await tx.lock(Partner, { id }), 'partner'), ...columns };
      if (change.authentication) partner.authentication = this.secrets.seal(change.authentication);
      await tx.update(Partner, { id }, partner);
      return this.view(partner);
    });
  }

  remove(id: string): Promise<void> {
    return this.removal.remove(id);
  }

  private view(partner: Partner): Schemas['Partner'] {
    const { id, jwksUri, authentication, address, addressTrust, joined } = partner;
    return {
      id,
      jwksUri: jwksUri ? redactUrl(jwksUri) : undefined,
      address: address ?? undefined,
      addressTrust: addressTrust ?? undefined,
      authorities: summaryOf({ ca: authorityOf(partner) }).authorities,
      fingerprint: joined ? this.identity.fingerprintWith(joined.identityKey) : undefined,
      authentication: summary(this.secrets.unseal(authentication)),
    };
  }
}

/** Checks all that is given, and returns the columns that need no sealing. */
function columnsOf({ jwksUri, address, ca, authentication }: Schemas['PartnerChange']): Partial<Partner> {
  if (typeof jwksUri === 'string') checkUrl('jwksUri', jwksUri);
  if (authentication?.kind === 'oauth2') checkUrl('authentication.tokenUrl', authentication.tokenUrl);
  if (authentication?.kind === 'header' && authentication.name) {
    checkHeaders('authentication.name', { [authentication.name]: '' });
  }
  return {
    ...(jwksUri !== undefined && { jwksUri }),
    ...(address === null && { address, addressTrust: null }),
    ...(typeof address === 'string' && { address: checkedAddress(address), addressTrust: 'accepted' }),
    ...(ca !== undefined && { ca: ca === null ? null : checkedAuthorities(ca) }),
  };
}

function checkedAddress(text: string): string {
  const url = checkUrl('address', text);
  if (url.search || url.hash || url.username || url.password) {
    throw invalid('address must have no query, fragment or user name');
  }
  return url.href.replace(/\/+$/, '');
}

function checkedAuthorities(pem: string): string {
  try {
    return splitPem(pem).join('');
  } catch {
    throw invalid('ca must be one or more certificates in PEM');
  }
}

function summary(method: Schemas['Authentication']): Schemas['AuthenticationSummary'] {
  if (method.kind === 'header') return { kind: method.kind, name: method.name };
  if (method.kind === 'jwt') return method;
  const { clientSecret, ...shown } = method;
  return { ...shown, tokenUrl: redactUrl(method.tokenUrl) };
}
