import { ExtensionPoint } from '../../platform/extensions.js';

/** What the node knows of a dataspace's members, itself included. */
export interface MemberRecords {
  /** A key with which the member's DID document lets it make statements. */
  keyOf(did: string, kid: string | undefined): Promise<object | undefined>;
}

export const MEMBER_RECORDS = new ExtensionPoint<MemberRecords>();
