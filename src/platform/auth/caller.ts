import type { FastifyRequest } from 'fastify';
import { Refusal } from '../refusal.js';
import { ExtensionPoint } from '../extensions.js';

export const SCOPES = [
  'measurements',
  'notary:public',
  'notary:private',
  'management',
  'management:read',
  'metrics',
] as const;

/** `management` includes its parts. */
export const withParts = (scopes: readonly string[]): readonly string[] =>
  scopes.includes('management') ? [...new Set([...scopes, 'management:read', 'metrics'])] : scopes;

/** Who made a request. */
export interface Caller {
  /** A token's subject or a certificate's common name. Empty for a caller without a credential. */
  readonly id: string;
  readonly scopes: readonly string[];
  /** Further claims, from an issuer that the operator trusts to make them. */
  readonly claims: Readonly<Record<string, unknown>>;
  /** Names the token or certificate that was shown, for the log and for revoking it. */
  readonly credentialId?: string;
  /** For a member of a dataspace, the types of the credentials that it has shown. */
  readonly credentials?: readonly string[];
}

export const ANONYMOUS: Caller = { id: '', scopes: [], claims: {} };

export const MAX_ID_LENGTH = 255;

/** One security scheme of the documents. */
export interface Authenticator {
  /** Its name there. */
  readonly scheme: string;
  /** How a refusal names the credential. Undefined while the operator has not turned it on. */
  readonly credential: string | undefined;
  /** Undefined when the request has no such credential. A bad one is refused with 401. */
  authenticate(request: FastifyRequest): Caller | undefined | Promise<Caller | undefined>;
}

export const AUTHENTICATOR = new ExtensionPoint<Authenticator>();

/** The token of `Authorization`. The notary's own client writes `JWT` before it, and EDC may write nothing. */
export const tokenOf = ({ raw: { headers } }: FastifyRequest): string | undefined =>
  headers.authorization?.replace(/^(?:Bearer|JWT) +/i, '') || undefined;

/** Is told when a caller who has proved its id is refused all the same. `path` has the request's path parameters. */
export const REFUSAL_LISTENER = new ExtensionPoint<{
  refused(callerId: string, path: Record<string, string>, refusal: Refusal): Promise<void>;
}>();

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller | undefined;
  }
}
