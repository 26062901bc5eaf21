import { Injectable } from '@nestjs/common';
import type { Actor } from '../../platform/audit/audit.js';
import { type KeyLookup, PARTNER_KEYS } from '../../platform/auth/issuers.js';
import { RemoteKeys } from '../../platform/auth/remote-keys.js';
import {
  auditItem,
  CONFIGURED_KIND,
  type ConfiguredKind,
  type Step,
  type StoredItem,
} from '../../platform/configuration/configured-kind.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import type { Rows } from '../../platform/database/rows.js';
import type { Transaction } from '../../platform/database/transaction.js';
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

type Body = Schemas['NewPartner'];

@Injectable()
@Extends(PARTNER_KEYS)
@Extends(CONFIGURED_KIND)
export class Partners implements ConfiguredKind<Body> {
  readonly kind = 'partners';
  readonly schema = 'NewPartner';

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

  async create(actor: Actor, input: Body): Promise<Schemas['Partner']> {
    const partner = this.rowOf(input);
    await this.database.write(async (tx) => {
      await this.add(tx, partner);
      await auditItem(tx, actor, this, undefined, this.bodyOf(partner));
    });
    return this.view(partner);
  }

  async get(id: string): Promise<Schemas['Partner']> {
    return this.view(found(await this.database.find(Partner, { id }), 'partner'));
  }

  async list(query: PageQuery): Promise<Schemas['PartnerPage']> {
    return mapPage(await this.database.page(Partner, 'id', query), (partner) => this.view(partner));
  }

  change(actor: Actor, id: string, change: Schemas['PartnerChange']): Promise<Schemas['Partner']> {
    const columns = columnsOf(change);
    return this.database.write(async (tx) => {
      const before = found(await tx.lock(Partner, { id }), 'partner');
      const partner = { ...before, ...columns };
      if (change.authentication) partner.authentication = this.secrets.seal(change.authentication);
      await tx.update(Partner, { id }, partner);
      await auditItem(tx, actor, this, this.bodyOf(before), this.bodyOf(partner));
      return this.view(partner);
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.write(async (tx) => {
      await auditItem(tx, actor, this, this.bodyOf(await this.removal.remove(tx, id)), undefined);
    });
  }

  async stored(rows: Rows): Promise<StoredItem<Body>[]> {
    const partners = await rows.findAll(Partner, {}, { orderBy: 'id' });
    return partners.map((partner) => ({ body: this.bodyOf(partner), isUnlisted: partner.joined !== null }));
  }

  shown({ jwksUri, authentication, ...rest }: Body): object {
    return {
      ...rest,
      jwksUri: jwksUri && redactUrl(jwksUri),
      authentication: authentication && summary(authentication),
    };
  }

  /** A partner that joined by a code keeps its keys and, unless another is given, its address. */
  async plan(given: Body, stored: Body | undefined): Promise<Step & { body: Body }> {
    const { id } = given;
    const { joined, ...columns } = this.rowOf(given);
    const keepsAddress = given.address === undefined && (await this.database.find(Partner, { id }))?.joined;
    const { address, addressTrust, ...others } = columns;
    return {
      body: { ...this.bodyOf({ joined, ...columns }), ...(keepsAddress && { address: stored?.address }) },
      store: async (tx) => {
        if (stored) await tx.update(Partner, { id }, keepsAddress ? others : columns);
        else await this.add(tx, { joined, ...columns });
      },
    };
  }

  planRemoval(id: string): Step {
    return { store: async (tx) => void (await this.removal.remove(tx, id)) };
  }

  private async add(tx: Transaction, partner: Partner): Promise<void> {
    await tx.create(Partner, partner, 'partner');
    await this.removal.undo(tx, partner.id);
  }

  private rowOf(input: Body): Partner {
    const { id, authentication = { kind: 'jwt' } } = input;
    const blank = { jwksUri: null, address: null, addressTrust: null, ca: null, joined: null };
    return { id, ...blank, ...columnsOf(input), authentication: this.secrets.seal(authentication) };
  }

  private bodyOf({ id, jwksUri, address, addressTrust, ca, authentication }: Partner): Body {
    return {
      id,
      jwksUri: jwksUri ?? undefined,
      address: addressTrust === 'accepted' ? address! : undefined,
      ca: ca ?? undefined,
      authentication: this.secrets.unseal(authentication),
    };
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
