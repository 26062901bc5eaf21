import { Injectable } from '@nestjs/common';
import { Refusal } from '../../platform/refusal.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import { below } from '../../platform/outbound/urls.js';
import { acknowledged, SendFailure } from '../../platform/outbox/courier.js';
import { DcpSettings } from '../dcp-settings.js';
import { idOf, itemsOf, objectOf, textsOf } from '../domain/claims.js';
import { DCP_CONTEXT } from '../domain/presentation.js';
import { BoundedFetches } from '../resolution/bounded-fetches.js';
import { DidResolver } from '../resolution/did-resolver.js';
import { OwnTokens } from '../tokens/own-tokens.js';

/** Calls an issuer's service. */
@Injectable()
export class IssuerClient {
  constructor(
    private readonly resolver: DidResolver,
    private readonly fetches: BoundedFetches,
    private readonly tokens: OwnTokens,
    private readonly outbound: Outbound,
    private readonly settings: DcpSettings,
  ) {}

  /** The type of each credential that it issues, by id. Empty if it does not say. */
  async catalogOf(issuer: string): Promise<Map<string, string>> {
    try {
      const { json } = await this.fetches.fetchJson(await this.url(issuer, 'metadata'), {
        what: `the metadata of ${issuer}`,
        rule: 'wallet-refused',
        maxBytes: 2 ** 20,
        headers: { authorization: `Bearer ${await this.tokens.granting(issuer)}` },
      });
      const entries = itemsOf(json.credentialsSupported).map(objectOf);
      return new Map(entries.map((entry) => [idOf(entry) ?? '', textsOf(entry.credentialType).join().slice(0, 255)]));
    } catch (error) {
      if (error instanceof Refusal) return new Map();
      throw error;
    }
  }

  /** `wanted` are ids or types. Resolves to the address at which the issuer reports on the request, if it gives one. */
  async request(issuer: string, holderPid: string, wanted: string[], signal: AbortSignal): Promise<string | undefined> {
    const url = await this.url(issuer, 'credentials');
    if (!url.startsWith('https:') && !this.settings.plainHttp) {
      throw new SendFailure('its IssuerService is not https, and WAYBILL_DID_HTTP is off', 'never');
    }
    const known = await this.catalogOf(issuer);
    const idFor = (name: string): string =>
      known.has(name) ? name : ([...known].find(([, type]) => type === name)?.[0] ?? name);
    const credentials = wanted.map((name) => ({ id: idFor(name) }));
    const { headers } = acknowledged(
      await this.outbound.send(url, {
        trust: 'caller',
        method: 'POST',
        headers: {
          'content-type': 'application/json',
          authorization: `Bearer ${await this.tokens.granting(issuer, signal)}`,
        },
        body: JSON.stringify({ '@context': DCP_CONTEXT, type: 'CredentialRequestMessage', holderPid, credentials }),
        signal,
      }),
    );
    return headers.location && URL.canParse(headers.location, url) ? new URL(headers.location, url).href : undefined;
  }

  private async url(issuer: string, path: string): Promise<string> {
    return below(await this.resolver.endpoint(issuer, 'IssuerService'), path);
  }
}
