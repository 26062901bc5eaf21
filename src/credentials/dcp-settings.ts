import { Injectable } from '@nestjs/common';
import { Environment, OperatorError, parseUrl } from '../platform/config/environment.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { checkJson } from '../platform/contract/schemas.js';
import { messageOf, quote, Refusal } from '../platform/refusal.js';
import type { OAuthClient } from '../platform/outbound/client-credentials.js';
import { HTTP } from '../platform/outbound/urls.js';
import type { TrustedIssuer } from './domain/credential.js';
import { isDidWeb } from './domain/did-web.js';
import { isByType, readScope, type Scope, TYPE_ALIAS } from './domain/scopes.js';

const checkIssuers = checkJson<TrustedIssuer[]>('management', {
  type: 'array',
  items: {
    type: 'object',
    additionalProperties: false,
    required: ['id', 'types'],
    properties: {
      id: { type: 'string' },
      types: { type: 'array', minItems: 1, items: { type: 'string', minLength: 1, maxLength: 255 } },
    },
  },
});

/** How the node takes part in the Decentralized Claims Protocol. */
@Injectable()
export class DcpSettings {
  readonly did = this.node.id;
  readonly issuers = this.env.read('WAYBILL_DCP_ISSUERS', parseIssuers) ?? [];
  private readonly named = this.env.list('WAYBILL_DCP_SCOPES', parseScope);
  /** What a caller must show. */
  readonly required = this.named.length > 0 ? this.named : [{ alias: TYPE_ALIAS, value: 'MembershipCredential' }];
  /** What others may read of the node's own credentials. Empty if the operator has not said. */
  readonly granted = this.env.list('WAYBILL_DCP_GRANT', parseScope);
  readonly cacheMs = (this.env.integer('WAYBILL_DCP_CACHE_SECONDS', 0, 3600) ?? 60) * 1000;
  readonly unsignedLists = this.env.flag('WAYBILL_DCP_UNSIGNED_LISTS', false);
  readonly plainHttp = this.env.flag('WAYBILL_DID_HTTP', false);
  readonly outsideWallet = readOutsideWallet(this.env);

  readonly verifies = this.issuers.length > 0;
  readonly isOwnWallet = isDidWeb(this.did) && !this.outsideWallet;

  constructor(
    private readonly env: Environment,
    private readonly node: NodeSettings,
  ) {
    if ((this.verifies || this.outsideWallet) && !isDidWeb(this.did)) {
      const setting = this.verifies ? 'WAYBILL_DCP_ISSUERS' : 'WAYBILL_STS_URL';
      throw new OperatorError(`${setting} needs a WAYBILL_ID that is a did:web, as in did:web:example.com%3A8443`);
    }
    const unmet = this.required.find(({ value }) => this.verifies && !this.trusts(value));
    if (unmet) {
      throw new OperatorError(
        `WAYBILL_DCP_SCOPES asks for ${quote(unmet.value)}, for which WAYBILL_DCP_ISSUERS trusts no issuer`,
      );
    }
  }

  trusts(type: string): boolean {
    return this.issuers.some(({ types }) => types.includes(type));
  }

  isIssuer(did: string): boolean {
    return this.issuers.some(({ id }) => id === did);
  }

  /** For what only a node that is its own wallet can do. */
  checkOwnWallet(status: 404 | 409): void {
    if (this.isOwnWallet) return;
    throw new Refusal(
      status,
      this.outsideWallet
        ? "an outside wallet keeps this node's DID and credentials"
        : "this node's WAYBILL_ID is not a did:web",
    );
  }
}

function parseIssuers(text: string): TrustedIssuer[] {
  try {
    const issuers = checkIssuers(JSON.parse(text), 'it');
    const other = issuers.findIndex(({ id }) => !isDidWeb(id));
    if (other >= 0) throw new Error(`[${other}].id is not a did:web`);
    return issuers;
  } catch (error) {
    throw new Error(`must be a JSON list of { id, types }: ${messageOf(error)}`, { cause: error });
  }
}

function parseScope(text: string): Scope {
  const scope = readScope(/^[^:]+(:read)?$/.test(text) && !text.includes('.vc.') ? `${TYPE_ALIAS}:${text}` : text);
  if (scope && isByType(scope)) return scope;
  throw new Error(`must list scopes such as ${TYPE_ALIAS}:MembershipCredential:read`);
}

function readOutsideWallet(env: Environment): OAuthClient | undefined {
  const tokenUrl = env.read('WAYBILL_STS_URL', (text) => parseUrl(text, ...HTTP).href);
  const [clientId, clientSecret] = [env.text('WAYBILL_STS_CLIENT_ID'), env.text('WAYBILL_STS_CLIENT_SECRET')];
  if (tokenUrl && clientId && clientSecret) return { tokenUrl, clientId, clientSecret };
  if (!(tokenUrl ?? clientId ?? clientSecret)) return undefined;
  throw new OperatorError('WAYBILL_STS_URL, WAYBILL_STS_CLIENT_ID and WAYBILL_STS_CLIENT_SECRET must be set together');
}
