import { Injectable } from '@nestjs/common';
import { Agreement } from '../../dataspace/agreements/agreement.table.js';
import { AGREEMENT_ENDS, Agreements } from '../../dataspace/agreements/agreements.js';
import { stepOf } from '../../dataspace/domain/move.js';
import { failureOf, PeerClient, segment } from '../../dataspace/peer-client.js';
import { type Addressed, IncomingMoves } from '../../dataspace/processes/incoming-moves.js';
import { HistoryRow, peerPidField } from '../../dataspace/processes/process.table.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { Database } from '../../platform/database/database.js';
import { Rows } from '../../platform/database/rows.js';
import { Transaction } from '../../platform/database/transaction.js';
import { iso, parseInstant } from '../../platform/time/instant.js';
import { invalid, unavailable } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { jsonOf } from '../../platform/outbound/outbound.js';
import { COURIER, type Courier, type Parcel } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { NegotiationStore } from '../negotiation-store.js';
import { Negotiation } from '../negotiation.table.js';

type End = Schemas['AgreementEnd'];

/** The end as it was when the message was queued. Nothing else remembers that of an agreement that was deleted. */
interface Notice {
  readonly validUntil: number | null;
}

const checkEnd = checkNamed('negotiations', 'AgreementEnd');

/**
 * The protocol has no message that ends an agreement. Two Waybill nodes tell each other their end, and each takes on the
 * earlier one. That can be repeated in any order, so it also mends a side that was restored from a backup.
 */
@Injectable()
@Extends(AGREEMENT_ENDS)
@Extends(COURIER)
export class AgreementEnds implements Courier<Notice, number> {
  readonly kind = 'agreement-end';
  readonly patience = { retryForMs: Infinity };
  readonly mayBeHeld = true;
  private readonly queue = this.outbox.queue<Notice>(this.kind);
  private readonly moves = new IncomingMoves(this.store);

  constructor(
    private readonly outbox: Outbox,
    private readonly store: NegotiationStore,
    private readonly database: Database,
    private readonly agreements: Agreements,
    private readonly peer: PeerClient,
    private readonly watch: ClockWatch,
    private readonly settings: NodeSettings,
  ) {}

  async exchange(tx: Transaction, { negotiated, validUntil }: Agreement): Promise<void> {
    const negotiation = negotiated && (await tx.find(Negotiation, { id: negotiated.negotiationId }));
    if (!negotiation || negotiation.counterpartyId === this.settings.id) return;
    const { id, role, counterpartyId: peer } = negotiation;
    // Only Waybill numbers its messages, so other connectors are sent nothing.
    const history = await tx.findAll(HistoryRow, { transferId: id });
    if (!history.some(({ move }) => move.by !== role && stepOf(move) !== undefined)) return;
    await this.queue.withdraw(tx, await this.queue.lockAbout(tx, [id]));
    await this.queue.add(tx, [{ lane: id, peer, ref: id, payload: { validUntil } }]);
  }

  async receive(addressed: Addressed, theirs: End): Promise<End> {
    const negotiation = await this.moves.read(addressed);
    if (negotiation.pending[0]?.to === 'FINALIZED') throw unavailable('the agreement is about to be finalised');
    if (negotiation.state !== 'FINALIZED') throw invalid('the negotiation has made no agreement');
    const end = this.instantOf(theirs);
    return this.database.write(async (tx) => {
      await this.takeOn(tx, negotiation, end);
      return this.endOf(tx, negotiation);
    });
  }

  /** Resolves to the other side's end. */
  async send({ lane: id, messages: [{ payload }], signal }: Parcel<Notice>): Promise<number> {
    const negotiation = (await this.store.find(id))!;
    const path = `negotiations/${segment(negotiation[peerPidField(negotiation)]!)}/agreement/end`;
    const own = await this.endOf(this.database, negotiation);
    if (own.ended && payload.validUntil !== null) own.validUntil ??= iso(payload.validUntil);
    const answer = await this.peer.call(negotiation, path, signal, own);
    if (answer.ok) return this.instantOf(checkEnd(jsonOf(answer), 'the reply'));
    // A release without the route, or a side that has lost the negotiation or removed this node, has nothing to learn.
    if (failureOf(answer).retry === 'long') throw failureOf(answer);
    return Infinity;
  }

  async sent(tx: Transaction, { lane: id }: Parcel<Notice>, end: number): Promise<void> {
    await this.takeOn(tx, (await tx.find(Negotiation, { id }))!, end);
  }

  private async takeOn(tx: Transaction, negotiation: Negotiation, end: number): Promise<void> {
    const agreement = await tx.lock(Agreement, { id: negotiation.agreementId! });
    if (agreement?.negotiated?.negotiationId === negotiation.id) await this.agreements.shorten(tx, agreement, end);
  }

  private async endOf(source: Rows, { id, agreementId }: Negotiation): Promise<End> {
    const agreement = await source.find(Agreement, { id: agreementId! });
    if (agreement?.negotiated?.negotiationId !== id) return { ended: true };
    const { validUntil } = agreement;
    return validUntil === null
      ? { ended: false }
      : { ended: validUntil <= this.watch.trusted(), validUntil: iso(validUntil) };
  }

  private instantOf({ ended, validUntil }: End): number {
    const named = validUntil === undefined ? Infinity : Math.floor(parseInstant('validUntil', validUntil));
    return Math.min(named, ended ? this.watch.trusted() : Infinity);
  }
}
