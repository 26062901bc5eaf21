import type { Schemas } from '../contract/documents.js';
import { decodeCursor, encodeCursor, limitOf, mapPage, type PageQuery, toPage } from '../contract/page.js';
import { above, type Match } from '../database/condition.js';
import type { Database } from '../database/database.js';
import type { Rows } from '../database/rows.js';
import type { Transaction } from '../database/transaction.js';
import { iso } from '../time/instant.js';
import { found } from '../refusal.js';
import type { Dispatcher } from './dispatcher.js';
import { backlogOf, bySerial, Message, refsWith } from './message.table.js';

const STEP = 1000;
/** Naming both values lets the database use the index that `failed` is part of. */
const EITHER = [false, true];

type Step<Payload> = (tx: Transaction, messages: Message<Payload>[]) => Promise<void>;

export type BacklogQuery = PageQuery & { readonly state?: Schemas['BacklogState'] };

export interface NewMessage<Payload> {
  readonly lane: string;
  /** The default is the lane. */
  readonly peer?: string;
  readonly ref: string;
  readonly payload: Payload;
  /** The default is now. Until then it holds up its lane. */
  readonly dueAt?: number;
}

/** The messages of one kind. */
export class Queue<Payload> {
  constructor(
    private readonly kind: string,
    private readonly database: Database,
    private readonly dispatcher: Dispatcher,
  ) {}

  async add(tx: Transaction, messages: readonly NewMessage<Payload>[]): Promise<void> {
    const now = Date.now();
    const rows = messages.map(({ lane, peer = lane, ref, payload, dueAt = now }) => ({
      kind: this.kind,
      lane,
      peer,
      ref,
      payload,
      queuedAt: dueAt,
      dueAt,
      attempts: 0,
      refusals: 0,
      lastError: null,
      failed: false,
      exposed: false,
      lease: '',
      leaseUntil: 0,
    }));
    await tx.insert(Message, rows);
    this.wakeAfter(tx, rows);
  }

  hold(lane: string, release: Promise<unknown>): void {
    this.dispatcher.hold({ kind: this.kind, lane }, release);
  }

  async inLanes(source: Rows, lanes: readonly string[]): Promise<Message<Payload>[]> {
    return this.own(await source.findAll(Message, { kind: this.kind, failed: EITHER, lane: lanes }));
  }

  /** Those of these things that have an unsent message or, with `failed`, one that was given up on. */
  owing(source: Rows, refs: readonly string[], options?: { failed: boolean }): Promise<Set<string>> {
    return refsWith(source, this.kind, refs, options);
  }

  /** The unsent messages about these things. */
  async lockAbout(tx: Transaction, refs: readonly string[]): Promise<Message<Payload>[]> {
    return this.own(await tx.lockAll(Message, { ref: refs }));
  }

  /** Removes messages. One that is being sent may still arrive. */
  async withdraw(tx: Transaction, messages: readonly Message<Payload>[]): Promise<void> {
    await tx.delete(Message, bySerial(messages));
    // The next message need not sit out the back-off of one that is gone.
    this.wakeAfter(tx, messages);
  }

  /** Makes a lane's next message due now, and says whether there is one. */
  async hurry(tx: Transaction, lane: string): Promise<boolean> {
    const head = await tx.lock(Message, { kind: this.kind, failed: false, lane }, { orderBy: 'serial' });
    if (!head) return false;
    const now = Date.now();
    await tx.update(Message, { serial: head.serial }, { dueAt: now, queuedAt: Math.min(head.queuedAt, now) });
    this.wakeAfter(tx, [head]);
    return true;
  }

  /**
   * Makes a lane's failed messages pending again, in their old order, and tries the lane now. It works in steps, so a
   * large backlog holds up nobody. `revived` runs in the transaction of each step.
   */
  async retry(lane: string, revived?: Step<Payload>): Promise<number> {
    let count = 0;
    for (let after = 0, more = true; more;) {
      const step = await this.database.write(async (tx) => {
        const failed = { kind: this.kind, failed: true, lane, serial: above(after) };
        const messages = this.own(await tx.lockAll(Message, failed, { orderBy: 'serial', limit: STEP }));
        const now = Date.now();
        await tx.update(Message, bySerial(messages), {
          failed: false,
          attempts: 0,
          refusals: 0,
          queuedAt: now,
          dueAt: now,
        });
        await revived?.(tx, messages);
        await this.hurry(tx, lane);
        return messages;
      });
      count += step.length;
      [after, more] = [step.at(-1)?.serial ?? 0, step.length === STEP];
    }
    return count;
  }

  /** Drops all of a lane's messages, in steps. `dropped` runs in the transaction of each step. */
  async clear(lane: string, dropped?: Step<Payload>): Promise<void> {
    await this.drop({ failed: EITHER, lane }, dropped);
  }

  /** As `clear`, for those that were given up on. It returns how many there were. */
  discardFailed(lane: string, dropped?: Step<Payload>): Promise<number> {
    return this.drop({ failed: true, lane }, dropped);
  }

  /** Drops what a lane has about one thing, pending or failed. It refuses if there is nothing. */
  discard(lane: string, ref: string, dropped?: Step<Payload>): Promise<void> {
    return this.database.write(async (tx) => {
      const messages = (await this.lockAbout(tx, [ref])).filter((message) => message.lane === lane);
      found(messages[0], 'item in the backlog');
      await this.withdraw(tx, messages);
      await dropped?.(tx, messages);
    });
  }

  /** A lane's failed or pending messages, oldest first. */
  async page(lane: string, query: BacklogQuery): Promise<Schemas['BacklogPage']> {
    const [{ state = 'failed' }, [after] = [0]] = [query, decodeCursor<[number]>(query, 'number')];
    const rows = await this.database.findAll(
      Message,
      { kind: this.kind, failed: state === 'failed', lane, serial: above(after) },
      { orderBy: 'serial', limit: limitOf(query) + 1, only: ['serial', 'ref', 'attempts', 'queuedAt', 'lastError'] },
    );
    return mapPage(
      toPage(rows, query, ({ serial }) => encodeCursor([serial])),
      ({ ref, attempts, queuedAt, lastError }) => ({
        id: ref,
        state,
        attempts,
        since: iso(queuedAt),
        lastError: lastError ?? undefined,
      }),
    );
  }

  async backlog(lane: string): Promise<Schemas['Backlog']> {
    const { pending, failed, oldest, lastError } = await backlogOf(this.database, this.kind, lane);
    return { pending, failed, oldest: oldest === null ? undefined : iso(oldest), lastError: lastError ?? undefined };
  }

  private async drop(match: Match<Message>, dropped?: Step<Payload>): Promise<number> {
    for (let count = 0; ;) {
      const step = await this.database.write(async (tx) => {
        const messages = this.own(await tx.lockAll(Message, { kind: this.kind, ...match }, { limit: STEP }));
        await this.withdraw(tx, messages);
        await dropped?.(tx, messages);
        return messages.length;
      });
      count += step;
      if (step < STEP) return count;
    }
  }

  /** Leaving the kind out of a query by `ref` keeps the database on that index. */
  private own(messages: Message[]): Message<Payload>[] {
    return messages.filter(({ kind }) => kind === this.kind) as Message<Payload>[];
  }

  private wakeAfter(tx: Transaction, messages: readonly Pick<Message, 'lane' | 'peer'>[]): void {
    for (const [lane, peer] of new Map(messages.map((message) => [message.lane, message.peer]))) {
      tx.afterCommit(() => this.dispatcher.wake({ kind: this.kind, lane, peer }));
    }
  }
}
