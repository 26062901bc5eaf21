import { ExtensionPoint } from '../../platform/extensions.js';

/** What the node knows of a dataspace's members, itself included. */
export interface MemberRecords {
  /** A key with which the member's DID document lets it make statements. */
  keyOf(did: string, kid: string | undefined): Promise<object | undefined>;
  /** The credentials that the node would show, or that another member has last shown it, as JWTs. */
  credentialsOf(id: string): Promise<string[]>;
}

export const MEMBER_RECORDS = new ExtensionPoint<MemberRecords>();
