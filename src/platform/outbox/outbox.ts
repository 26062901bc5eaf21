import { Injectable } from '@nestjs/common';
import { LessThanOrEqual } from 'typeorm';
import { Database } from '../database/database.js';
import { Metrics, type Sample } from '../observability/metrics.js';
import { Dispatcher } from './dispatcher.js';
import { Message } from './message.table.js';
import { Queue } from './queue.js';

/** Whatever must reach another system is stored in the transaction that causes it, and sent once that commits. */
@Injectable()
export class Outbox {
  constructor(
    private readonly database: Database,
    private readonly dispatcher: Dispatcher,
    metrics: Metrics,
  ) {
    const perKind = (read: (kind: string) => Promise<number>) => (): Promise<Sample[]> =>
      Promise.all(dispatcher.couriers.map(async ({ kind }): Promise<Sample> => [{ kind }, await read(kind)]));
    const due = (kind: string): object => ({ kind, failed: false, queuedAt: LessThanOrEqual(Date.now()) });
    const { manager } = database;

    metrics.gauge(
      'waybill_outbox_pending',
      'Messages that wait for delivery.',
      ['kind'],
      perKind((kind) => manager.countBy(Message, due(kind))),
    );
    metrics.gauge(
      'waybill_outbox_failed',
      'Messages that were given up on.',
      ['kind'],
      perKind((kind) => manager.countBy(Message, { kind, failed: true })),
    );
    metrics.gauge(
      'waybill_outbox_oldest_seconds',
      'Age of the oldest undelivered message.',
      ['kind'],
      perKind(async (kind) => {
        const queuedAt = await manager.minimum(Message, 'queuedAt', due(kind));
        return queuedAt === null ? 0 : (Date.now() - queuedAt) / 1000;
      }),
    );
  }

  queue<Payload>(kind: string): Queue<Payload> {
    return new Queue(kind, this.database, this.dispatcher);
  }
}
