import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Agreement } from '../../dataspace/agreements/agreement.table.js';
import { Database } from '../../platform/database/database.js';
import { Refusal } from '../../platform/refusal.js';
import { ExtensionPoint, Extensions } from '../../platform/extensions.js';
import { below } from '../../platform/outbound/urls.js';
import { DcpSettings } from '../dcp-settings.js';
import { idOf, itemsOf } from '../domain/claims.js';
import type { VerifiableCredential } from '../domain/credential.js';
import type { IdToken } from '../domain/id-token.js';
import { checkPresentation, credentialsIn, DCP_CONTEXT, envelopedIn, unwrapped } from '../domain/presentation.js';
import { broken } from '../domain/rules.js';
import { type Scope, scopeText } from '../domain/scopes.js';
import { openJwt } from '../jwt.js';
import { MemberRecords } from '../member-records.js';
import { BoundedFetches } from '../resolution/bounded-fetches.js';
import { DidResolver } from '../resolution/did-resolver.js';
import { OwnTokens } from '../tokens/own-tokens.js';
import { CredentialChecks } from './credential-checks.js';

const MAX_ANSWER_BYTES = 512 * 1024;
const MAX_CREDENTIALS = 50;

/** Says whether anything depends on a type of credential that not every member must show. */
export const CREDENTIAL_DEMAND = new ExtensionPoint<{ dependsOn(type: string): Promise<boolean> }>();

interface Membership {
  readonly types: string[];
  readonly until: number;
  /** The further types that were asked for. */
  readonly optional: string;
}

/** Asks a caller's wallet for its credentials, and judges them. */
@Injectable()
export class Memberships {
  private readonly proven = new LRUCache<string, Membership>({ max: 10_000 });

  constructor(
    private readonly settings: DcpSettings,
    private readonly resolver: DidResolver,
    private readonly fetches: BoundedFetches,
    private readonly tokens: OwnTokens,
    private readonly credentials: CredentialChecks,
    private readonly records: MemberRecords,
    private readonly extensions: Extensions,
    private readonly database: Database,
  ) {}

  /** Takes a place under the limit on fetches, so that the limit also bounds what a stranger makes the node store. */
  reserve(token: IdToken): () => Promise<string[]> {
    if (!this.proven.has(token.did)) this.fetches.charge(token.did);
    return () => this.typesOf(token);
  }

  private async typesOf(token: IdToken): Promise<string[]> {
    const { did } = token;
    const optional = await this.optionalScopes();
    const known = this.proven.get(did);
    const asked = optional.map(scopeText).join();
    if (known?.optional === asked && known.until > Date.now()) return known.types;
    this.proven.delete(did);

    const texts = await this.unpack(did, await this.presentations(token, optional));
    // Each has only those types that its issuer is trusted for.
    const shown: VerifiableCredential[] = [];
    for (const text of texts) shown.push(await this.credentials.admit(text, did));
    const types = [...new Set(shown.flatMap((credential) => credential.types))];
    const unmet = this.settings.required.find(({ value }) => !types.includes(value));
    if (unmet) {
      throw broken(
        'credential-missing',
        `the caller shows no credential for ${scopeText(unmet)}; a wallet withholds one that has expired or is revoked`,
      );
    }
    this.fetches.know(did);
    await this.records.noteShown(did, texts.sort());
    const until = Math.min(...shown.map(({ period }) => period.until));
    if (this.settings.cacheMs > 0) {
      this.proven.set(did, { types, until, optional: asked }, { ttl: this.settings.cacheMs });
    }
    return types;
  }

  private async optionalScopes(): Promise<Scope[]> {
    const { issuers, required } = this.settings;
    const scopes: Scope[] = [];
    for (const value of new Set(issuers.flatMap(({ types }) => types))) {
      if (required.some((scope) => scope.value === value)) continue;
      const offered = await this.extensions.one(CREDENTIAL_DEMAND)?.dependsOn(value);
      if (offered || (await this.database.find(Agreement, { credential: value }))) {
        scopes.push({ alias: required[0]!.alias, value });
      }
    }
    return scopes;
  }

  /** Some wallets refuse a query for more than was granted, instead of leaving that out. */
  private presentations(token: IdToken, optional: Scope[]): Promise<unknown[]> {
    return this.query(token, [...this.settings.required, ...optional]).catch((error: Refusal) => {
      if (optional.length === 0 || error.code !== 'wallet-refused') throw error;
      return this.query(token, this.settings.required);
    });
  }

  private async query({ did, grant }: IdToken, scopes: Scope[]): Promise<unknown[]> {
    const url = below(await this.resolver.endpoint(did, 'CredentialService'), 'presentations/query');
    const { json } = await this.fetches.fetchJson(url, {
      what: `a presentation for ${scopes.map(scopeText).join(' and ')} from the wallet of ${did}`,
      rule: 'wallet-refused',
      maxBytes: MAX_ANSWER_BYTES,
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        authorization: `Bearer ${await this.tokens.passingOn(did, grant!)}`,
      },
      body: JSON.stringify({ '@context': DCP_CONTEXT, type: 'PresentationQueryMessage', scope: scopes.map(scopeText) }),
    });
    return itemsOf(json.presentation);
  }

  /** Checks the presentations, and gives the credentials in them. */
  private async unpack(did: string, presentations: unknown[]): Promise<string[]> {
    const tooMany = (): Refusal =>
      broken('presentation-malformed', `the wallet shows more than ${MAX_CREDENTIALS} presentations or credentials`);
    if (presentations.length > MAX_CREDENTIALS) throw tooMany();
    const texts = new Set<string>();
    for (const presentation of presentations) {
      const outer = openJwt(unwrapped(idOf(presentation) ?? ''), 'presentation');
      const inner = envelopedIn(outer.claims);
      const layers = inner === undefined ? [outer] : [outer, openJwt(inner, 'presentation')];
      for (const layer of layers) {
        checkPresentation(layer.claims, did, this.settings.did, Date.now());
        await this.resolver.checkSignature(layer, 'presentation', did);
      }
      for (const text of credentialsIn(layers.at(-1)!.claims)) texts.add(text);
    }
    if (texts.size > MAX_CREDENTIALS) throw tooMany();
    return [...texts];
  }
}
