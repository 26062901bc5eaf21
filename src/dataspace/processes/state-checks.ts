import { Injectable } from '@nestjs/common';
import { Environment } from '../../platform/config/environment.js';
import { above, atMost } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Transaction } from '../../platform/database/transaction.js';
import { LAST_INSTANT } from '../../platform/time/instant.js';
import { Extends, Extensions } from '../../platform/extensions.js';
import { Lifecycle, pause } from '../../platform/lifecycle.js';
import { Log } from '../../platform/observability/log.js';
import { COURIER, type Courier, SendFailure, type Parcel } from '../../platform/outbox/courier.js';
import { Message } from '../../platform/outbox/message.table.js';
import { Clock } from '../../platform/time/clock.js';
import { otherThan } from '../domain/state-machine.js';
import { failureOf } from '../peer-client.js';
import { type AnyMoveCourier, MOVE_COURIER } from './move-courier.js';
import { STATE_CHECK } from './process-store.js';
import { DspProcess, peerPidField } from './process.table.js';

const LONGEST_PAUSE_MS = 600_000;
const PAGE = 200;

/** The state that the other side reported, while this side was at `step`. */
interface Finding {
  readonly courier: AnyMoveCourier;
  readonly state: string;
  readonly step: number;
}

/**
 * Lets two sides meet again after an absence that outlasted the retries. At start and from time to time, it asks where
 * each open process stands, and follows one that has ended. A side that missed a termination is told again once it answers.
 */
@Injectable()
@Extends(COURIER)
export class StateChecks implements Courier<null, Finding | undefined> {
  readonly kind = STATE_CHECK;
  readonly patience = { retryForMs: Infinity, maxWaitMs: LONGEST_PAUSE_MS };
  readonly ignoresExposure = true;
  readonly mayBeHeld = true;

  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    env: Environment,
    lifecycle: Lifecycle,
    clock: Clock,
    log: Log,
  ) {
    const pauseMs = Math.max(3000, Math.min(env.duration('WAYBILL_RETRY_FOR_SECONDS', 86_400), LONGEST_PAUSE_MS));
    lifecycle.run(async (stopping) => {
      // The first round is for what the node had before it started.
      for (let before = clock.now() - 1; ; before = LAST_INSTANT) {
        await this.round(before, stopping).catch((err: unknown) => log.warn({ err }, 'checking states failed'));
        if (!(await pause(pauseMs, stopping))) return;
      }
    });
  }

  async send({ lane: id, signal }: Parcel<null>): Promise<Finding | undefined> {
    for (const courier of this.extensions.all(MOVE_COURIER)) {
      const process = await courier.store.find(id);
      // While a move is pending, the answer to that says where the other side stands.
      if (process?.pending.length === 0 && process[peerPidField(process)] !== null) {
        return this.ask(courier, process, signal);
      }
    }
    return undefined;
  }

  async sent(tx: Transaction, { lane: id }: Parcel<null>, finding: Finding | undefined): Promise<void> {
    if (!finding) return;
    const { store } = finding.courier;
    const process = (await store.lock(tx, id))!;
    if (process.step !== finding.step || store.kind.machine.isFinal(process.state)) return;
    const why = `the ${otherThan(process.role)} was found in this state, and its message had not arrived`;
    await store.change(tx, process, (sync) => sync.follow(store.foundIn(process, finding.state, why)));
  }

  private async ask(courier: AnyMoveCourier, process: DspProcess, signal: AbortSignal): Promise<Finding | undefined> {
    const { machine } = courier.store.kind;
    if (machine.isFinal(process.state)) {
      // The failed termination is the trouble on show, so this check adds none.
      const { state } = await courier.askState(process, signal).catch(() => ({ state: undefined }));
      if (state) await this.tellAgain(courier, process, machine.isFinal(state));
      return undefined;
    }
    const { state, answer } = await courier.askState(process, signal);
    // The protocol obliges only a provider to answer.
    if (!answer.ok && process.role === 'consumer') {
      const { message, retry } = failureOf(answer);
      const why = `the provider does not know the ${machine.protocol.noun}, or no longer accepts this node`;
      throw new SendFailure(`${why}: ${message}`, retry);
    }
    return state && machine.isFinal(state) ? { courier, state, step: process.step } : undefined;
  }

  private async tellAgain({ store }: AnyMoveCourier, { id }: DspProcess, knowsAlready: boolean): Promise<void> {
    if (!knowsAlready) return void (await store.messages.retry(id));
    await this.database.write(async (tx) => {
      const failed = (await store.messages.inLanes(tx, [id])).filter((message) => message.failed);
      await store.messages.withdraw(tx, failed);
    });
  }

  private async round(createdBefore: number, stopping: AbortSignal): Promise<void> {
    for (const { store } of this.extensions.all(MOVE_COURIER)) {
      const { entity, machine, messageKind } = store.kind;
      const open = await this.database.findAll(
        entity,
        { state: machine.liveStates, createdAt: atMost(createdBefore), step: above(0) },
        { only: ['id', 'counterpartyId'] },
      );
      const untold = await this.database.findAll(
        Message,
        { kind: messageKind, failed: true },
        { only: ['lane', 'peer'] },
      );
      const due = [...open, ...untold.map(({ lane, peer }) => ({ id: lane, counterpartyId: peer }))];
      for (let first = 0; first < due.length && !stopping.aborted; first += PAGE) {
        await this.database.write(async (tx) => {
          for (const process of due.slice(first, first + PAGE)) await store.expectCheck(tx, process);
        });
      }
    }
  }
}
