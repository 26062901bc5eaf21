import { Injectable } from '@nestjs/common';
import type { Caller } from '../../platform/auth/caller.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import { iso } from '../../platform/time/instant.js';
import { Clock } from '../../platform/time/clock.js';
import { IssuerClient } from './issuer-client.js';
import { CredentialOffer } from './wallet.table.js';

/** What trusted issuers have offered. A later offer of the same credential replaces the earlier. */
@Injectable()
export class CredentialOffers {
  constructor(
    private readonly database: Database,
    private readonly issuers: IssuerClient,
    private readonly clock: Clock,
  ) {}

  async receive({ id: issuer }: Caller, { credentials }: Schemas['CredentialOfferMessage']): Promise<void> {
    const described = credentials.every(({ credentialType }) => credentialType)
      ? undefined
      : await this.issuers.catalogOf(issuer);
    await this.database.write(async (tx) => {
      for (const { id: credential, credentialType, offerReason } of credentials) {
        await tx.delete(CredentialOffer, { issuer, credential });
        const type = credentialType ?? described?.get(credential) ?? null;
        await tx.insert(CredentialOffer, [
          { issuer, credential, credentialType: type, reason: offerReason ?? null, offeredAt: this.clock.now() },
        ]);
      }
    });
  }

  async list(query: PageQuery): Promise<Schemas['CredentialOfferPage']> {
    return mapPage(await this.database.page(CredentialOffer, 'serial', query), (offer) => ({
      issuer: offer.issuer,
      credential: offer.credential,
      credentialType: offer.credentialType ?? undefined,
      reason: offer.reason ?? undefined,
      offeredAt: iso(offer.offeredAt),
    }));
  }
}
