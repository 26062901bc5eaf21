import type { Schemas } from '#generated/index.js';
import { Injectable } from '@nestjs/common';
import { above, atLeast, atMost, type Match, unlikeOrNull } from '../database/condition.js';
import { Database } from '../database/database.js';
import { iso } from '../time/instant.js';
import { Metrics, type Sample } from '../observability/metrics.js';
import { FAILURES_BEFORE_TROUBLE, TROUBLE_SOURCE, type TroubleSource } from '../observability/troubles.js';
import { Extends } from '../extensions.js';
import { Dispatcher } from './dispatcher.js';
import { HELD, HELD_WORDS, Message } from './message.table.js';
import { Queue } from './queue.js';

const TROUBLES_SHOWN = 20;

/** Whatever must reach another system is stored in the transaction that causes it, and sent once that commits. */
@Injectable()
@Extends(TROUBLE_SOURCE)
export class Outbox implements TroubleSource {
  constructor(
    private readonly database: Database,
    private readonly dispatcher: Dispatcher,
    metrics: Metrics,
  ) {
    const perKind = (read: (kind: string) => Promise<number>) => (): Promise<Sample[]> =>
      Promise.all(dispatcher.couriers.map(async ({ kind }): Promise<Sample> => [{ kind }, await read(kind)]));
    const due = (kind: string): Match<Message> => ({
      kind,
      failed: false,
      queuedAt: atMost(Date.now()),
      ...(this.heldKinds.includes(kind) && { lastError: unlikeOrNull(HELD_WORDS) }),
    });

    metrics.gauge(
      'waybill_outbox_pending',
      'Messages that wait for delivery.',
      ['kind'],
      perKind((kind) => database.count(Message, due(kind))),
    );
    metrics.gauge('waybill_outbox_held', 'Messages that wait for a partner to collect them.', [], async () => [
      [{}, await database.count(Message, { kind: this.heldKinds, failed: false, lastError: HELD_WORDS })],
    ]);
    metrics.gauge(
      'waybill_outbox_failed',
      'Messages that were given up on.',
      ['kind'],
      perKind((kind) => database.count(Message, { kind, failed: true })),
    );
    metrics.gauge(
      'waybill_outbox_oldest_seconds',
      'Age of the oldest undelivered message.',
      ['kind'],
      perKind(async (kind) => {
        const queuedAt = await database.min(Message, 'queuedAt', due(kind));
        return queuedAt === 0 ? 0 : (Date.now() - queuedAt) / 1000;
      }),
    );
  }

  /** One message of each lane in trouble, however long its backlog. */
  async troubles(): Promise<Schemas['Trouble'][]> {
    const troubles: Schemas['Trouble'][] = [];
    for (const { kind } of this.dispatcher.couriers) {
      for (const sort of [{ failed: true }, { failed: false, attempts: atLeast(FAILURES_BEFORE_TROUBLE) }]) {
        for (let [after, count] = ['', 0]; count < TROUBLES_SHOWN; count++) {
          const message = await this.database.find(
            Message,
            { kind, ...sort, lane: above(after) },
            { orderBy: ['lane', 'serial'] },
          );
          if (!message) break;
          const { lane, peer, failed, attempts, queuedAt, lastError } = message;
          troubles.push({
            kind,
            lane,
            peer,
            failed,
            attempts,
            since: iso(queuedAt),
            lastError: lastError ?? undefined,
          });
          after = lane;
        }
      }
    }
    return troubles;
  }

  queue<Payload>(kind: string): Queue<Payload> {
    return new Queue(kind, this.database, this.dispatcher);
  }

  /** Makes due what is held for a peer, which has come to collect it. */
  async release(peer: string): Promise<void> {
    const match = { kind: this.heldKinds, failed: false, peer, lease: HELD };
    const held = await this.database.findAll(Message, match, { only: ['serial', 'kind', 'lane'] });
    if (held.length === 0) return;
    await this.database.write(async (tx) => {
      for (const { kind, lane } of held.sort((one, other) => one.serial - other.serial)) {
        await this.queue(kind).hurry(tx, lane);
      }
    });
  }

  private get heldKinds(): string[] {
    return this.dispatcher.couriers.flatMap(({ kind, mayBeHeld }) => (mayBeHeld ? kind : []));
  }
}
