import { Injectable } from '@nestjs/common';
import { randomBytes } from 'node:crypto';
import { Database } from '../../platform/database/database.js';
import { Transaction } from '../../platform/database/transaction.js';
import { messageOf, notFound, Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { describeErrorReply } from '../../platform/outbound/error-replies.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import type { Courier, Parcel } from '../../platform/outbox/courier.js';
import { COURIER, SendFailure } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { PublishedGazettes } from '../gazette/published-gazettes.js';
import { NotarySettings } from '../notary-settings.js';
import { AuthorityStamp, Gazette } from '../tables/gazette.table.js';

const MAX_REPLY_BYTES = 64 * 1024;

type Stamped = Omit<AuthorityStamp, 'gazette'>;

/** Has each gazette's `proof.json` stamped by an RFC 3161 authority, in order, for however long that takes. */
@Injectable()
@Extends(COURIER)
export class AuthorityStamps implements Courier<number, Stamped | undefined> {
  readonly kind = 'rfc3161';
  readonly patience = { retryForMs: Infinity };
  private readonly requests = this.outbox.queue<number>(this.kind);

  constructor(
    private readonly outbox: Outbox,
    private readonly database: Database,
    private readonly gazettes: PublishedGazettes,
    private readonly outbound: Outbound,
    private readonly settings: NotarySettings,
  ) {}

  async request(tx: Transaction, { number, id }: Gazette): Promise<void> {
    if (!this.settings.authorityUrl) return;
    await tx.insert(AuthorityStamp, [{ gazette: number, stampedAt: null, reply: null }]);
    await this.requests.add(tx, [{ lane: 'authority', ref: id, payload: number }]);
  }

  find({ number }: Gazette): Promise<AuthorityStamp | undefined> {
    return this.database.find(AuthorityStamp, { gazette: number });
  }

  async file(gazette: Gazette): Promise<Buffer> {
    const stamp = await this.find(gazette);
    if (!stamp) throw notFound('no authority was asked to stamp this gazette');
    if (stamp.reply) return stamp.reply;
    throw new Refusal(409, 'the authority has yet to stamp this gazette', {
      code: 'not-stamped',
      headers: { 'retry-after': '1' },
    });
  }

  async send({ messages: [{ payload: number }], signal }: Parcel<number>): Promise<Stamped | undefined> {
    const url = this.settings.authorityUrl;
    if (!url) return undefined;
    // Its library is loaded only where it is used.
    const { readStamp, stampRequest } = await import('../../evidence/time-stamp.js');
    const content = await this.gazettes.file((await this.database.find(Gazette, { number }))!, 'proof.json');
    const nonce = randomBytes(8).readBigUInt64BE();
    const answer = await this.outbound.send(url.href, {
      trust: 'operator',
      method: 'POST',
      headers: { 'content-type': 'application/timestamp-query', accept: 'application/timestamp-reply' },
      body: Buffer.from(stampRequest(content, nonce)),
      maxBytes: MAX_REPLY_BYTES,
      needsBody: true,
      signal,
    });
    // Whatever an authority gets wrong today it may get right tomorrow, so no failure here is final.
    if (!answer.ok) throw new SendFailure(describeErrorReply(answer), 'long');
    try {
      const stamp = await readStamp(answer.body, content);
      if (stamp.fault) throw new Error(stamp.fault);
      if (stamp.nonce !== nonce) throw new Error('it answers another request');
      return { stampedAt: stamp.at, reply: answer.body };
    } catch (error) {
      throw new SendFailure(`the authority's reply is no stamp of this gazette: ${messageOf(error)}`, 'long');
    }
  }

  /** Without a stamp, the operator has taken the setting away. */
  async sent(
    tx: Transaction,
    { messages: [{ payload: gazette }] }: Parcel<number>,
    stamped: Stamped | undefined,
  ): Promise<void> {
    await (stamped ? tx.update(AuthorityStamp, { gazette }, stamped) : tx.delete(AuthorityStamp, { gazette }));
  }
}
