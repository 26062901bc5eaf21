import { Injectable } from '@nestjs/common';
import { PARTNER_KEYS } from '../../platform/auth/issuers.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import { found } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { checkHeaders, checkUrl, redactUrl } from '../../platform/outbound/urls.js';
import { PartnerRemoval } from './partner-removal.js';
import { Partner } from './partner.table.js';

@Injectable()
@Extends(PARTNER_KEYS)
export class Partners {
  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly removal: PartnerRemoval,
  ) {}

  async keySetOf(id: string): Promise<string | undefined> {
    return (await this.database.find(Partner, { id }))?.jwksUri ?? undefined;
  }

  async has(id: string): Promise<boolean> {
    return (await this.database.find(Partner, { id })) !== undefined;
  }

  async create(input: Schemas['NewPartner']): Promise<Schemas['Partner']> {
    check(input);
    const { id, jwksUri = null, authentication = { kind: 'jwt' } } = input;
    const partner = { id, jwksUri, authentication: this.secrets.seal(authentication) };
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
    check(change);
    return this.database.write(async (tx) => {
      const partner = found(await tx.lock(Partner, { id }), 'partner');
      if (change.jwksUri !== undefined) partner.jwksUri = change.jwksUri;
      if (change.authentication) partner.authentication = this.secrets.seal(change.authentication);
      await tx.update(Partner, { id }, partner);
      return this.view(partner);
    });
  }

  remove(id: string): Promise<void> {
    return this.removal.remove(id);
  }

  private view({ id, jwksUri, authentication }: Partner): Schemas['Partner'] {
    return {
      id,
      jwksUri: jwksUri ? redactUrl(jwksUri) : undefined,
      authentication: summary(this.secrets.unseal(authentication)),
    };
  }
}

function check({ jwksUri, authentication }: Schemas['PartnerChange']): void {
  if (typeof jwksUri === 'string') checkUrl('jwksUri', jwksUri);
  if (authentication?.kind === 'oauth2') checkUrl('authentication.tokenUrl', authentication.tokenUrl);
  if (authentication?.kind === 'header' && authentication.name) {
    checkHeaders('authentication.name', { [authentication.name]: '' });
  }
}

function summary(method: Schemas['Authentication']): Schemas['AuthenticationSummary'] {
  if (method.kind === 'header') return { kind: method.kind, name: method.name };
  if (method.kind === 'jwt') return method;
  const { clientSecret, ...shown } = method;
  return { ...shown, tokenUrl: redactUrl(method.tokenUrl) };
}
