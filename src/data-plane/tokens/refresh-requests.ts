import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { propertiesOf } from '../../dataspace/domain/address-properties.js';
import { MEMBER_TOKENS, OutboundAuthentication } from '../../dataspace/partners/outbound-authentication.js';
import { PartnerCalls } from '../../dataspace/partners/partner-calls.js';
import { Partner } from '../../dataspace/partners/partner.table.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import { Extensions } from '../../platform/extensions.js';
import { jsonOf } from '../../platform/outbound/outbound.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { acknowledged, SendFailure } from '../../platform/outbox/courier.js';
import { quote } from '../../platform/refusal.js';
import type { TransferSummary } from '../../transfers/index.js';
import { type Refresh, refreshOf, type Tokens, tokensIn } from '../domain/refresh.js';

/** Asks a provider for new tokens, as Tractus-X does. */
@Injectable()
export class RefreshRequests {
  constructor(
    private readonly database: Database,
    private readonly calls: PartnerCalls,
    private readonly authentication: OutboundAuthentication,
    private readonly extensions: Extensions,
    private readonly settings: NodeSettings,
  ) {}

  /** A failure that is `exposed`, and is no refusal, leaves it open whether the provider has replaced the refresh token. */
  async send(transfer: TransferSummary, address: Schemas['DataAddress'], signal: AbortSignal): Promise<Tokens> {
    const refresh = refreshOf(address)!;
    // Older versions of Tractus-X read only the query.
    const form = new URLSearchParams({ grant_type: 'refresh_token', refresh_token: refresh.refreshToken });
    const url = checkUrl('refreshEndpoint', refresh.refreshEndpoint);
    for (const [name, value] of form) url.searchParams.set(name, value);
    const credential = await this.credentialFor(transfer, address, refresh);
    const answer = await this.calls.send(transfer.counterpartyId, url.href, {
      trust: 'caller',
      method: 'POST',
      headers: { ...credential, accept: 'application/json', 'content-type': 'application/x-www-form-urlencoded' },
      body: form.toString(),
      needsBody: true,
      signal,
    });
    const tokens = tokensIn(jsonOf(acknowledged(answer)));
    if (!tokens) throw new SendFailure('its reply has no access_token', 'long');
    return tokens;
  }

  private async credentialFor(
    transfer: TransferSummary,
    address: Schemas['DataAddress'],
    { asPartner, refreshAudience: audience = transfer.counterpartyId }: Refresh,
  ): Promise<Record<string, string>> {
    if (asPartner) {
      const { header, value } = await this.authentication.for(transfer);
      return { [header]: value };
    }
    // The provider could show such a token to a third party, and pass for this node. Tractus-X names the consumer itself.
    const isThirdParty =
      ![transfer.counterpartyId, this.settings.id].includes(audience) &&
      (audience.startsWith('did:') || (await this.database.find(Partner, { id: audience })));
    if (isThirdParty) throw new SendFailure(`its refreshAudience ${quote(audience)} is another party`, 'never');
    const token = (propertiesOf(address)('authorization') ?? '').replace(/^bearer +/i, '');
    return { authorization: `Bearer ${await this.extensions.one(MEMBER_TOKENS)!.passingOn(audience, token)}` };
  }
}
