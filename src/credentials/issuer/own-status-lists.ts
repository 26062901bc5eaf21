import { randomInt } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { Reply } from '../../platform/contract/reply.js';
import { PRESENT } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Transaction } from '../../platform/database/transaction.js';
import { Refusal } from '../../platform/refusal.js';
import { DcpSettings } from '../dcp-settings.js';
import type { Claims } from '../domain/claims.js';
import { jwtTypeOf, type Profile, VC11, writeCredential } from '../domain/credential.js';
import { LEEWAY_MS } from '../domain/rules.js';
import { bitsWith, LIST_KINDS, type ListKind } from '../domain/status.js';
import { OwnDid } from '../own-did.js';
import { IssuedCredential } from './issued-credential.table.js';

/** The smallest that the specifications allow, so that one credential hides among many. */
const LIST_LENGTH = 131_072;
/** A verifier must not be fobbed off with a list from before a revocation for long. */
const VALID_MS = 86_400_000;

/** Says which of the credentials that this node has issued are revoked. Both kinds of list have the same bits. */
@Injectable()
export class OwnStatusLists {
  constructor(
    private readonly database: Database,
    private readonly own: OwnDid,
    private readonly settings: DcpSettings,
  ) {}

  serves(url: string): boolean {
    return this.settings.isOwnWallet && url.startsWith(this.urlOf(''));
  }

  /** One that the node does not know, as after a restore, is not revoked: the list that others read says the same. */
  async isRevoked(statusIndex: number): Promise<boolean> {
    return (await this.database.find(IssuedCredential, { statusIndex, revokedAt: PRESENT })) !== undefined;
  }

  /** By chance, so that it tells nothing of how many there are, and a restored node is unlikely to give it out again. */
  async freeIndex(tx: Transaction): Promise<number> {
    if ((await tx.count(IssuedCredential)) >= LIST_LENGTH / 2) {
      throw new Refusal(409, `the node has issued ${LIST_LENGTH / 2} credentials, which is the limit`);
    }
    for (;;) {
      const statusIndex = randomInt(LIST_LENGTH);
      if (!(await tx.find(IssuedCredential, { statusIndex }))) return statusIndex;
    }
  }

  entryFor(profile: Profile, index: number): Claims {
    const kind = profile === VC11 ? 'sl2021' : 'bssl';
    return {
      id: `${this.urlOf(kind)}#${index}`,
      type: `${LIST_KINDS[kind].name}Entry`,
      statusPurpose: 'revocation',
      statusListIndex: String(index),
      statusListCredential: this.urlOf(kind),
    };
  }

  /** `accept` is the request's header. */
  async publish(kind: ListKind, accept = ''): Promise<Reply<string>> {
    this.settings.checkOwnWallet(404);
    const { profile, name, prefix } = LIST_KINDS[kind];
    const revoked = await this.database.findAll(IssuedCredential, { revokedAt: PRESENT });
    const packed = gzipSync(
      bitsWith(
        LIST_LENGTH,
        revoked.map(({ statusIndex }) => statusIndex),
      ),
    );
    const [id, now] = [this.urlOf(kind), Date.now()];
    const { claims, body } = writeCredential({
      profile,
      id,
      issuer: this.own.did,
      type: `${name}Credential`,
      subject: {
        id: `${id}#list`,
        type: name,
        statusPurpose: 'revocation',
        encodedList: prefix + packed.toString(prefix ? 'base64url' : 'base64'),
      },
      period: { from: now - LEEWAY_MS, until: now + VALID_MS },
    });
    const type = /application\/(vc\+)?jwt/.exec(accept)?.[0];
    const content = type ? await this.own.sign(claims, jwtTypeOf(profile)) : JSON.stringify(body);
    return new Reply(content, {
      'content-type': type ?? 'application/json',
      'cache-control': 'no-cache',
      vary: 'accept',
    });
  }

  private urlOf(kind: string): string {
    return `${this.own.serviceUrl}/status/${kind}`;
  }
}
