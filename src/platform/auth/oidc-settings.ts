import { checkJson } from '../contract/schemas.js';
import { messageOf } from '../refusal.js';
import { SCOPES } from './caller.js';

export interface OidcIssuer {
  readonly issuer: string;
  readonly audience?: string;
  readonly jwksUri?: string;
  readonly scopeClaim?: string;
  readonly scopes: string[];
  /** The public client with which the console signs in there, and the scopes that it asks for. */
  readonly console?: { readonly clientId: string; readonly scope?: string };
}

const url = { type: 'string', pattern: '^https?://[^/]' };

const check = checkJson<OidcIssuer[]>('management', {
  type: 'array',
  items: {
    type: 'object',
    additionalProperties: false,
    required: ['issuer', 'scopes'],
    properties: {
      issuer: { type: 'string', minLength: 1 },
      audience: { type: 'string', minLength: 1 },
      jwksUri: url,
      scopeClaim: { type: 'string', minLength: 1 },
      scopes: { type: 'array', items: { enum: SCOPES } },
      console: {
        type: 'object',
        additionalProperties: false,
        required: ['clientId'],
        properties: { clientId: { type: 'string', minLength: 1 }, scope: { type: 'string', minLength: 1 } },
      },
    },
    dependentSchemas: { console: { properties: { issuer: url } } },
    // Without an address for its keys, the issuer's name must be one to discover them from.
    if: { required: ['jwksUri'] },
    else: { properties: { issuer: url } },
  },
});

export function parseOidcIssuers(text: string): OidcIssuer[] {
  try {
    return check(JSON.parse(text), 'it');
  } catch (error) {
    throw new Error(
      `must be a JSON list of { issuer, scopes, audience?, jwksUri?, scopeClaim?, console? }: ${messageOf(error)}`,
      {
        cause: error,
      },
    );
  }
}
