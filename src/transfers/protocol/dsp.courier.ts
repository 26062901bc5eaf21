import { Injectable } from '@nestjs/common';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends, Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { jsonOf } from '../../platform/outbound/outbound.js';
import { isFinalRefusal } from '../../platform/outbox/back-off.js';
import { COURIER, type Courier, DeliveryFailure, type Parcel } from '../../platform/outbox/courier.js';
import { DATA_PLANE } from '../data-plane-port.js';
import { CROSSED, type DataAddress, messageBody, MESSAGES, STEP_HEADER } from '../domain/messages.js';
import { type Move, stepOf } from '../domain/move.js';
import { isOwed, type Process } from '../domain/process.js';
import { isFinal, isState, otherThan, type State } from '../domain/state-machine.js';
import { addressOwner } from '../domain/terms.js';
import { Transfer } from '../entities.js';
import { DSP_MESSAGE, Ledger } from '../ledger.js';
import { Peer, type PeerAnswer, segment } from './peer.js';

/** The other side's last word on a message. */
type Verdict =
  | { readonly kind: 'accepted'; readonly providerPid?: string }
  | { readonly kind: 'crossed' }
  | { readonly kind: 'behind'; readonly step: number; readonly peerState: State }
  | { readonly kind: 'refused'; readonly why: string; readonly peerState?: State };

/** Sends a transfer's messages, and turns each answer into the move's fate. */
@Injectable()
@Extends(COURIER)
export class DspCourier implements Courier<Move, Verdict> {
  readonly kind = DSP_MESSAGE;

  constructor(
    private readonly database: Database,
    private readonly ledger: Ledger,
    private readonly peer: Peer,
    private readonly extensions: Extensions,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
  ) {}

  async send({ lane, messages: [message], signal }: Parcel<Move>): Promise<Verdict> {
    const move = message.payload;
    const transfer = (await this.database.find(Transfer, { id: lane }))!;
    if (!isOwed(transfer, move)) return { kind: 'accepted' };
    const peerPid = transfer.role === 'provider' ? transfer.consumerPid : transfer.providerPid;
    const requesting = move.to === 'REQUESTED';
    if (!requesting && peerPid === null) return { kind: 'refused', why: 'it has not given its pid' };

    const process = requesting ? 'transfers' : `transfers/${segment(peerPid!)}`;
    const answer = await this.peer.call(
      transfer,
      `${process}/${MESSAGES[move.to].path}`,
      signal,
      this.body(transfer, move),
    );
    if (answer.ok) return { kind: 'accepted', providerPid: pidIn(answer) };
    if (answer.status === 400 && jsonOf(answer).code === CROSSED && !requesting && move.to !== 'TERMINATED') {
      const [, step, peerState] = /^(\d{1,4}) (\w+)$/.exec(String(answer.headers[STEP_HEADER])) ?? [];
      const behind = isState(peerState) && Number(step) >= stepOf(move)!;
      return behind ? { kind: 'behind', step: Number(step), peerState } : { kind: 'crossed' };
    }

    const failure = failureOf(answer);
    if (!isFinalRefusal(message, failure)) throw failure;
    const worthReading = !requesting && isOnTheWire(transfer, move);
    return {
      kind: 'refused',
      why: failure.message,
      peerState: worthReading ? await this.read(transfer, process, signal) : undefined,
    };
  }

  async delivered(
    tx: Transaction,
    { lane, messages: [{ payload: move }] }: Parcel<Move>,
    verdict: Verdict,
  ): Promise<void> {
    const transfer = (await tx.lock(Transfer, { id: lane }))!;
    if (!isOnTheWire(transfer, move)) return;

    await this.ledger.change(tx, transfer, (process) => {
      const by = otherThan(transfer.role);
      const found = (to: State, why: string): Move => ({ ...this.ledger.draft({ to, reason: [why] }), id: '', by });
      if (verdict.kind === 'crossed') return process.concede();
      if (verdict.kind === 'behind') {
        const why = `the ${by} knows of moves that the ${transfer.role} has lost, as after a restore`;
        return process.catchUp(found(verdict.peerState, why), verdict.step);
      }
      if (verdict.kind === 'accepted') transfer.providerPid ??= verdict.providerPid ?? null;
      if (verdict.kind === 'accepted' || verdict.peerState === move.to) return process.acknowledge();

      const why = `the ${by} refused the ${MESSAGES[move.to].path} message: ${verdict.why}`;
      if (!verdict.peerState || !isFinal(verdict.peerState)) {
        return this.giveUp(process, transfer, move, 'refused', why);
      }
      process.fail();
      process.follow(found(verdict.peerState, why));
    });
  }

  async failed(tx: Transaction, { lane, messages }: Parcel<Move>, failure: DeliveryFailure): Promise<void> {
    const move = messages[0].payload;
    // A termination stays, so that the operator sees who has not heard it, and can retry it.
    if (move.to !== 'TERMINATED') await this.ledger.messages.withdraw(tx, messages);
    const transfer = (await tx.lock(Transfer, { id: lane }))!;
    if (!isOnTheWire(transfer, move)) return;

    const why = `the ${MESSAGES[move.to].path} message could not be delivered to the ${otherThan(transfer.role)}: ${failure.message}`;
    await this.ledger.change(tx, transfer, (process) => this.giveUp(process, transfer, move, 'undeliverable', why));
  }

  private giveUp(process: Process, { providerPid }: Transfer, move: Move, code: string, why: string): void {
    process.fail();
    const tell = providerPid !== null && move.to !== 'TERMINATED';
    process.abandon(this.ledger.draft({ code, reason: [why] }), { tell });
  }

  private body(transfer: Transfer, move: Move): object {
    const dataAddress = this.ownAddress(transfer, move);
    return messageBody(move, { ...transfer, dataAddress, callbackAddress: `${this.settings.publicUrl}/callback` });
  }

  private ownAddress({ id, role, format, terms, dataAddress }: Transfer, move: Move): DataAddress | undefined {
    if (addressOwner(format) !== role || !dataAddress) return undefined;
    const served = terms && this.secrets.unseal(terms).dataset;
    return served ? this.extensions.one(DATA_PLANE)!.pullAddress(id, stepOf(move)!) : this.secrets.unseal(dataAddress);
  }

  /** Undefined when the other side does not say. Passing trouble throws, and the message is then tried again. */
  private async read(transfer: Transfer, path: string, signal: AbortSignal): Promise<State | undefined> {
    const answer = await this.peer.call(transfer, path, signal);
    if (!answer.ok && failureOf(answer).retry === 'long') throw failureOf(answer);
    const state = String(jsonOf(answer).state).replace(/^dspace:/, '');
    return answer.ok && isState(state) ? state : undefined;
  }
}

const isOnTheWire = ({ pending }: Transfer, move: Move): boolean => pending[0]?.id === move.id;

function pidIn(answer: PeerAnswer): string | undefined {
  const { providerPid } = jsonOf(answer);
  return typeof providerPid === 'string' && providerPid !== '' && providerPid.length <= 255 ? providerPid : undefined;
}

/** Keeps the peer's own explanation, less any echo of the credential. */
function failureOf(answer: PeerAnswer): DeliveryFailure {
  const { reason } = jsonOf(answer);
  const words = [reason ?? []].flat().map((item) => (typeof item === 'string' ? item : JSON.stringify(item)));
  const secret = answer.credential.value.replace(/^\w+ /, '');
  const failure = DeliveryFailure.of(answer, words.join('; ').replaceAll(secret, '***').slice(0, 500));
  const mayBeRevoked = [401, 403, 404].includes(answer.status) && answer.credential.discard?.();
  return mayBeRevoked ? new DeliveryFailure(failure.message, 'brief') : failure;
}
