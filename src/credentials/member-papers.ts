import { Injectable } from '@nestjs/common';
import type { MemberRecords } from '../dataspace/partners/member-records.js';
import { MEMBER_RECORDS } from '../dataspace/partners/member-records.js';
import { Extends } from '../platform/extensions.js';
import { DidResolver } from './resolution/did-resolver.js';

/** Gives evidence the keys and credentials of its parties. */
@Injectable()
@Extends(MEMBER_RECORDS)
export class MemberPapers implements MemberRecords {
  constructor(private readonly resolver: DidResolver) {}

  async keyOf(did: string, kid: string | undefined): Promise<object | undefined> {
    const document = await this.resolver.documentWith(did, kid);
    const key = document.keyOf(kid);
    return key && document.allows(key.id, 'assertionMethod') ? key.jwk : undefined;
  }
}
