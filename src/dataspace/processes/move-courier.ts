import type { Match } from '../../platform/database/condition.js';
import { Transaction } from '../../platform/database/transaction.js';
import { ExtensionPoint } from '../../platform/extensions.js';
import { jsonOf } from '../../platform/outbound/outbound.js';
import { isFinalRefusal } from '../../platform/outbox/back-off.js';
import { type Courier, SendFailure, type Parcel } from '../../platform/outbox/courier.js';
import { isEdcAddress } from '../domain/edc.js';
import { type Move, stepOf } from '../domain/move.js';
import { otherThan, type Terminated } from '../domain/state-machine.js';
import { isOwed, Synchroniser } from '../domain/synchroniser.js';
import { CROSSED, HOLD_HEADER, STEP_HEADER } from '../domain/wire.js';
import { Collections } from '../held/collections.js';
import { failureOf, type PeerAnswer, PeerClient, segment } from '../peer-client.js';
import { type AnyProcessStore, ProcessStore } from './process-store.js';
import { DspProcess, HistoryRow, peerPidField } from './process.table.js';

/** The other side's last word on a message. */
export type PeerVerdict<State> =
  | { readonly kind: 'accepted'; readonly peerPid?: string }
  | { readonly kind: 'crossed' }
  /** A resumption that is refused for now. The process stays suspended. */
  | { readonly kind: 'barred'; readonly code: string; readonly why: string }
  | { readonly kind: 'behind'; readonly step: number; readonly peerState: State }
  | { readonly kind: 'refused'; readonly why: string; readonly peerState?: State };

/** One for each kind of process that the node runs. */
export const MOVE_COURIER = new ExtensionPoint<AnyMoveCourier>();

export interface AnyMoveCourier extends Pick<MoveCourier<string, DspProcess>, 'askState'> {
  readonly store: AnyProcessStore;
}

/** Sends the messages of one kind of process, and turns each answer into the move's fate. */
export abstract class MoveCourier<State extends string, Process extends DspProcess<State>> implements Courier<
  Move<State>,
  PeerVerdict<State | Terminated>
> {
  readonly kind = this.store.kind.messageKind;
  readonly mayBeHeld = true;
  private readonly machine = this.store.kind.machine;

  protected constructor(
    readonly store: ProcessStore<State, Process>,
    protected readonly peer: PeerClient,
    private readonly collections: Collections,
  ) {}

  /** The last segments of the path that a move's message is posted to. */
  protected abstract pathOf(move: Move<State>): string;

  /** `callbackAddress` is given for a consumer's first message. */
  protected abstract bodyOf(process: Process, move: Move<State>, callbackAddress: string | undefined): object;

  /** Whether the other side can be in the state that it reports in answer to the move on the wire. */
  protected abstract canBeIn(state: State | Terminated, process: Process): boolean;

  /** Runs before each attempt at the first message. */
  protected async prepare(process: Process, signal: AbortSignal): Promise<void> {
    await this.amend(process, { peerAddress: await this.peer.locate(process, signal) } as Partial<Process>);
  }

  protected async amend(process: Process, changes: Partial<Process>): Promise<void> {
    if (Object.entries(changes).every(([column, value]) => process[column as keyof Process] === value)) return;
    Object.assign(process, changes);
    await this.store.services.database.write((tx) =>
      tx.update(this.store.kind.entity, { id: process.id, step: 0 } as Match<Process>, changes),
    );
  }

  async send({ lane, messages: [message], signal }: Parcel<Move<State>>): Promise<PeerVerdict<State | Terminated>> {
    const move = message.payload;
    const process = (await this.store.find(lane))!;
    if (!isOwed(this.machine, process, move)) return { kind: 'accepted' };
    if (process.step === 0) await this.prepare(process, signal);
    const peerPid = process[peerPidField(process)];
    const opening = process.step === 0;
    if (!opening && peerPid === null) return { kind: 'refused', why: 'it has not given its pid' };

    const path = opening ? `${this.machine.protocol.noun}s` : this.pathAtPeer(process);
    const callback =
      opening && process.role === 'consumer' ? await this.collections.callbackAddressFor(process, signal) : undefined;
    const body = this.bodyOf(process, move, callback);
    const answer = await this.peer.call(process, `${path}/${this.pathOf(move)}`, signal, body);
    if (answer.ok) return { kind: 'accepted', peerPid: pidIn(answer, peerPidField(process)) };
    if (answer.status === 400 && jsonOf(answer).code === CROSSED && !opening && move.to !== 'TERMINATED') {
      const [, step, peerState] = /^(\d{1,4}) (\w+)$/.exec(String(answer.headers[STEP_HEADER])) ?? [];
      if (!this.machine.isState(peerState) || Number(step) < stepOf(move)!) {
        const why = `the ${otherThan(process.role)} holds the suspension, and only it can resume`;
        return answer.headers[HOLD_HEADER] === 'true' ? { kind: 'barred', code: 'held', why } : { kind: 'crossed' };
      }
      // Catching up makes the pending moves again, for which the history must have room.
      const room = process.moves < this.machine.protocol.maxMoves / 2;
      if (room && this.canBeIn(peerState, process)) return { kind: 'behind', step: Number(step), peerState };
    }

    const failure = failureOf(answer);
    if (!isFinalRefusal(message, failure)) throw failure;
    const code = String(jsonOf(answer).code);
    // The credential can be renewed, and the transfer then goes on from where it was.
    if (move.to === 'STARTED' && process.state === 'SUSPENDED' && /^credential-[a-z]{1,20}$/.test(code)) {
      return { kind: 'barred', code, why: `the ${otherThan(process.role)} refused to resume: ${failure.message}` };
    }
    const worthReading = !opening && isOnTheWire(process, move);
    return {
      kind: 'refused',
      why: failure.message,
      peerState: worthReading ? (await this.askState(process, signal)).state : undefined,
    };
  }

  async sent(
    tx: Transaction,
    { lane, messages: [{ payload: move }] }: Parcel<Move<State>>,
    verdict: PeerVerdict<State | Terminated>,
  ): Promise<void> {
    const process = (await this.store.lock(tx, lane))!;
    if (!isOnTheWire(process, move)) return;

    const by = otherThan(process.role);
    const yields =
      verdict.kind === 'crossed' ||
      (verdict.kind === 'refused' && (await this.crossedEdc(tx, process, move, verdict.peerState)));
    await this.store.change(tx, process, (sync) => {
      if (verdict.kind === 'barred') {
        sync.concede();
        return sync.note(this.store.draft({ code: verdict.code, reason: [verdict.why] }));
      }
      if (yields) return sync.concede();
      if (verdict.kind === 'behind') {
        const why = `the ${by} knows of moves that the ${process.role} has lost, as after a restore`;
        return sync.catchUp(this.store.foundIn(process, verdict.peerState, why), verdict.step);
      }
      if (verdict.kind === 'accepted') process[peerPidField(process)] ??= verdict.peerPid ?? null;
      if (verdict.kind === 'accepted' || verdict.peerState === move.to) return sync.acknowledge();

      const why = `the ${by} refused the ${this.pathOf(move)} message: ${verdict.why}`;
      if (!verdict.peerState || !this.machine.isFinal(verdict.peerState)) {
        return this.giveUp(sync, process, move, 'refused', why);
      }
      sync.fail();
      sync.follow(this.store.foundIn(process, verdict.peerState, why));
    });
  }

  async failed(tx: Transaction, { lane, messages }: Parcel<Move<State>>, failure: SendFailure): Promise<void> {
    const move = messages[0].payload;
    // A termination stays, so that the operator sees who has not heard it, and can retry it.
    if (move.to !== 'TERMINATED') await this.store.messages.withdraw(tx, messages);
    const process = (await this.store.lock(tx, lane))!;
    if (!isOnTheWire(process, move)) return;

    const why = `the ${this.pathOf(move)} message could not be delivered to the ${otherThan(process.role)}: ${failure.message}`;
    await this.store.change(tx, process, (sync) => this.giveUp(sync, process, move, 'undeliverable', why));
  }

  /** EDC takes no move while one of its own waits to be sent, so that one must win, whatever the roles. */
  private async crossedEdc(
    tx: Transaction,
    process: Process,
    move: Move<State>,
    peerState: State | Terminated | undefined,
  ): Promise<boolean> {
    if (!peerState || peerState === move.to || move.to === 'TERMINATED' || this.machine.isFinal(peerState)) {
      return false;
    }
    if (!this.machine.allows(process.state, peerState, otherThan(process.role))) return false;
    if (isEdcAddress(this.peer.url(process, ''))) return true;
    const last = await tx.find(HistoryRow, { transferId: process.id }, { orderBy: 'serial', descending: true });
    return (
      last?.outcome === 'superseded' &&
      last.move.to === peerState &&
      last.move.by !== process.role &&
      stepOf(last.move) === undefined
    );
  }

  private giveUp(sync: Synchroniser<State>, process: Process, move: Move, code: string, why: string): void {
    sync.fail();
    const tell = process[peerPidField(process)] !== null && move.to !== 'TERMINATED';
    sync.abandon(this.store.draft({ code, reason: [why] }), { tell });
  }

  /** `state` is undefined when the other side does not say. Passing trouble throws, so that it is asked again. */
  async askState(process: Process, signal: AbortSignal): Promise<{ state?: State | Terminated; answer: PeerAnswer }> {
    const answer = await this.peer.call(process, this.pathAtPeer(process), signal);
    if (!answer.ok && failureOf(answer).retry === 'long') throw failureOf(answer);
    const state = String(jsonOf(answer).state).replace(/^dspace:/, '');
    return answer.ok && this.machine.isState(state) && this.canBeIn(state, process) ? { state, answer } : { answer };
  }

  private pathAtPeer(process: Process): string {
    return `${this.machine.protocol.noun}s/${segment(process[peerPidField(process)]!)}`;
  }
}

const isOnTheWire = ({ pending }: DspProcess, move: Move): boolean => pending[0]?.id === move.id;

function pidIn(answer: PeerAnswer, field: string): string | undefined {
  const pid = jsonOf(answer)[field];
  return typeof pid === 'string' && pid !== '' && pid.length <= 255 ? pid : undefined;
}
