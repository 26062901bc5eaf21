import type { Refusal } from '../../platform/domain/refusal.js';
import { ExtensionPoint } from '../../platform/extensions.js';

/** What the node knows of a dataspace's members, itself included. */
export interface MemberRecords {
  /** A key with which the member's DID document lets it make statements. */
  keyOf(did: string, kid: string | undefined): Promise<object | undefined>;
  /** The credentials that the node would show, or that another member has last shown it, as JWTs. */
  credentialsOf(id: string): Promise<string[]>;
}

export const MEMBER_RECORDS = new ExtensionPoint<MemberRecords>();

export const MEMBER_STANDING = new ExtensionPoint<{
  /**
   * Why the credentials that a member last showed do not admit it now, if they do not. `further` is a type that it needs
   * besides those of every member. The status is 503 if that cannot be told just now.
   */
  lapseOf(did: string, further: string | null): Promise<Refusal | undefined>;
}>();
