import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import pLimit, { type LimitFunction } from 'p-limit';
import { Environment } from '../config/environment.js';
import { NodeSettings } from '../config/node-settings.js';
import { above } from '../database/condition.js';
import { Database } from '../database/database.js';
import type { WriteOptions } from '../database/engine.js';
import { Transaction } from '../database/transaction.js';
import { messageOf, Refusal } from '../refusal.js';
import { Extensions } from '../extensions.js';
import { isHeld, withHeartbeat } from '../jobs/lease.js';
import { Lifecycle, LONGEST_TIMER_MS, untilAborted } from '../lifecycle.js';
import { Log } from '../observability/log.js';
import { ClockWatch } from '../time/clock-watch.js';
import { dueTime } from './back-off.js';
import { COURIER, type Courier, SendFailure, type Patience } from './courier.js';
import { type Claim, Lane, type Outcome } from './lane.js';
import { Message, pendingAfter } from './message.table.js';

/** Per peer, so that one that hangs uses up nobody else's share. */
const SENDS_PER_PEER = 64;
/** Per kind, so that a thousand lanes that wake at once do not all stand before the next request's write. */
const WRITES_PER_KIND = 32;
const RECOVERY_MS = 1000;
const RECOVERY_PAGE = 200;
const STOP_GRACE_MS = 2000;

export type LaneAddress = Pick<Message, 'kind' | 'lane' | 'peer'>;

interface Activity {
  running?: Promise<void>;
  /** Something was queued while the lane was running. */
  again?: boolean;
  timer?: NodeJS.Timeout;
  claim?: Claim;
  /** Kept through a back-off, since it knows how small a parcel must be. */
  lane?: Lane;
}

/** Sends what the outbox holds. A commit wakes its lane at once; polling only finds what a dead node left. */
@Injectable()
export class Dispatcher {
  private readonly patience: Patience;
  private readonly lanes = new Map<string, Activity>();
  private readonly holds = new Map<string, Promise<unknown>>();
  private readonly peers = new LRUCache<string, LimitFunction>({ max: 10_000 });
  private readonly writers = new LRUCache<string, LimitFunction>({
    max: 100,
    memoMethod: () => pLimit(WRITES_PER_KIND),
  });
  private open = false;

  constructor(
    env: Environment,
    lifecycle: Lifecycle,
    private readonly database: Database,
    private readonly settings: NodeSettings,
    private readonly log: Log,
    private readonly watch: ClockWatch,
    private readonly extensions: Extensions,
  ) {
    this.patience = {
      retryForMs: env.duration('WAYBILL_RETRY_FOR_SECONDS', 86_400),
      maxDelayMs: env.duration('WAYBILL_RETRY_MAX_DELAY_SECONDS', 30),
      maxWaitMs: 0,
    };
    lifecycle.run(async (stopping) => {
      this.open = true;
      if (database.embedded) await this.releaseLeases();
      await untilAborted(stopping);
      await this.stop();
    });
    lifecycle.repeat('recovering the outbox', RECOVERY_MS, () => this.recover());
  }

  get couriers(): Courier[] {
    return this.extensions.all(COURIER);
  }

  wake(address: LaneAddress): void {
    if (!this.open) return;
    const key = keyOf(address);
    const activity = this.lanes.get(key) ?? {};
    this.lanes.set(key, activity);
    clearTimeout(activity.timer);
    if (activity.running) activity.again = true;
    else activity.running = this.run(address, activity);
  }

  /** Keeps this node from sending on a lane until `release` settles. */
  hold(address: Omit<LaneAddress, 'peer'>, release: Promise<unknown>): void {
    const key = keyOf(address);
    this.holds.set(
      key,
      release.finally(() => this.holds.delete(key)),
    );
  }

  private async run(address: LaneAddress, activity: Activity): Promise<void> {
    const key = keyOf(address);
    let dueAt: number | undefined;
    try {
      await this.holds.get(key);
      const turn = this.turnsAt(address);
      dueAt = await turn(() => this.drain(address, activity, turn));
    } catch (err) {
      this.log.warn({ kind: address.kind, err }, 'the outbox cannot reach the database');
      activity.again = false;
    }
    activity.running = undefined;
    if (activity.again) this.wake(address);
    else if (dueAt === undefined || !this.open) this.lanes.delete(key);
    else activity.timer = setTimeout(() => this.wake(address), Math.min(dueAt - Date.now(), LONGEST_TIMER_MS));
  }

  /** Sends parcels until none is due, and returns when the next one is. */
  private async drain(
    { kind, lane: name }: LaneAddress,
    activity: Activity,
    turn: LimitFunction,
  ): Promise<number | undefined> {
    const courier = this.couriers.find((candidate) => candidate.kind === kind)!;
    const lane = (activity.lane ??= new Lane(
      courier,
      name,
      this.patienceOf(courier),
      this.settings.leaseMs,
      this.watch,
    ));
    activity.again = false;
    const write = <T>(work: (tx: Transaction) => Promise<T>, options?: WriteOptions): Promise<T> =>
      this.writers.memo(kind)(() => this.database.write(work, options));
    if (!this.open) return undefined;
    let next = await write(async (tx) => (this.open ? lane.claim(tx) : undefined), {
      expendable: courier.ignoresExposure,
    });

    while (typeof next === 'object') {
      const claim = (activity.claim = next);
      const outcome = await this.attempt(lane, claim);
      // One commit settles this parcel and claims the next, unless other lanes wait for their turn.
      next = await write(async (tx) => {
        await lane.settle(tx, claim, outcome);
        return this.open && turn.pendingCount === 0 ? lane.claim(tx) : Date.now();
      });
    }
    return next;
  }

  private async attempt(lane: Lane, claim: Claim): Promise<Outcome> {
    const renew = (until: number): Promise<boolean> => this.database.write((tx) => lane.renew(tx, claim, until));
    try {
      const send = (): Promise<unknown> => lane.courier.send(lane.parcel(claim));
      return { proof: await withHeartbeat(this.settings.leaseMs, renew, claim.control, send) };
    } catch (error) {
      const failure = SendFailure.from(error);
      const cause = error instanceof Refusal && error.cause ? messageOf(error.cause) : undefined;
      const attempt = claim.messages[0].attempts + 1;
      this.log[failure.details.holdForMs === undefined ? 'warn' : 'debug'](
        { kind: lane.courier.kind, lane: lane.name, attempt, error: messageOf(error), cause },
        'not delivered',
      );
      return { failure };
    }
  }

  private patienceOf(courier: Courier): Patience {
    return { ...this.patience, ...courier.patience };
  }

  private turnsAt({ kind, peer }: LaneAddress): LimitFunction {
    const key = `${kind} ${peer}`;
    if (!this.peers.has(key)) this.peers.set(key, pLimit(SENDS_PER_PEER));
    return this.peers.get(key)!;
  }

  /** Looks at the head of each lane only, so its cost does not grow with a backlog. */
  private async recover(): Promise<void> {
    for (const courier of this.couriers) {
      const { kind } = courier;
      for (let after = '', limit = RECOVERY_PAGE, more = true; more && this.open;) {
        const rows = await pendingAfter(this.database, kind, after, limit);
        for (const { lane, peer, leaseUntil, ...timing } of rows) {
          if (lane === after) continue;
          after = lane;
          const overdue = dueTime(timing, this.patienceOf(courier), Date.now()) <= Date.now() - RECOVERY_MS;
          const abandoned = overdue && !isHeld(leaseUntil, this.settings.leaseMs);
          if (abandoned && !this.lanes.get(keyOf({ kind, lane }))?.running) this.wake({ kind, lane, peer });
        }
        more = rows.length === limit;
        // Where backlogs are long, all of a page but its first row is of one lane.
        limit = Math.min(RECOVERY_PAGE, 2 * new Set(rows.map(({ lane }) => lane)).size);
      }
    }
  }

  private async releaseLeases(): Promise<void> {
    await this.database.write((tx) => tx.update(Message, { leaseUntil: above(0) }, { leaseUntil: 0 }));
  }

  /** Sends that do not finish in time are cut off. They are tried again after the restart, or by another replica. */
  private async stop(): Promise<void> {
    this.open = false;
    const active = [...this.lanes.values()];
    for (const { timer } of active) clearTimeout(timer);
    const finished = Promise.all(active.flatMap(({ running }) => running ?? []));
    await Promise.race([finished, sleep(Math.min(STOP_GRACE_MS, this.settings.shutdownMs), undefined, { ref: false })]);
    for (const { claim } of active) claim?.control.abort(new Error('the node is stopping'));
    await finished;
  }
}

const keyOf = ({ kind, lane }: Omit<LaneAddress, 'peer'>): string => `${kind} ${lane}`;
