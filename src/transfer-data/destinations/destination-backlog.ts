import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { found, invalid } from '../../platform/refusal.js';
import type { Message } from '../../platform/outbox/message.table.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import type { Status } from '../domain/measurement.js';
import { obstacleToCancelling, statusOf } from '../domain/status.js';
import { Measurement } from '../tables/measurement.table.js';

export const MEASUREMENT_MESSAGE = 'measurement';

/** An attempt on a destination that refuses connections ends within this time, and leaves the transfer cancellable. */
const ATTEMPT_WAIT_MS = 500;

export const idsOf = (messages: readonly Message[]): number[] => messages.map(({ ref }) => Number(ref));

/** What each destination is still owed: one outbox message a measurement, from which its status follows. */
@Injectable()
export class DestinationBacklog {
  readonly queue = this.outbox.queue<null>(MEASUREMENT_MESSAGE);

  constructor(
    private readonly outbox: Outbox,
    private readonly database: Database,
  ) {}

  add(tx: Transaction, owed: readonly { destinationId: string; measurementId: number }[]): Promise<void> {
    return this.queue.add(
      tx,
      owed.map(({ destinationId, measurementId }) => ({
        lane: destinationId,
        ref: String(measurementId),
        payload: null,
      })),
    );
  }

  /** Brings statuses up to date after these messages were sent, failed, revived or dropped. */
  async updateStatuses(
    tx: Transaction,
    messages: readonly Message[],
    { delivered = false, failed = false } = {},
  ): Promise<void> {
    // Locked first, so that of two destinations that settle at once, the second sees what the first did.
    const measurements = await tx.lockAll(
      Measurement,
      { id: idsOf(messages) },
      { only: ['id', 'status', 'delivered', 'discarded'] },
    );
    const owed = await this.queue.owing(
      tx,
      messages.map(({ ref }) => ref),
    );
    // Only a measurement that has failed can have a failed message.
    const suspects = measurements
      .filter(({ id, status }) => status === 'failed' && owed.has(String(id)))
      .map(({ id }) => String(id));
    const givenUp = failed ? owed : await this.queue.owing(tx, suspects, { failed: true });

    const byStatus: Partial<Record<Status, number[]>> = {};
    for (const before of measurements) {
      const { id } = before;
      const reached = delivered || before.delivered;
      const status = statusOf({
        owed: owed.has(String(id)),
        failed: before.discarded || givenUp.has(String(id)),
        reached,
      });
      if (status !== before.status || reached !== before.delivered) (byStatus[status] ??= []).push(id);
    }
    for (const [status, id] of Object.entries(byStatus) as [Status, number[]][]) {
      await tx.update(Measurement, { id }, delivered ? { status, delivered } : { status });
    }
  }

  /** Drops a destination's backlog. */
  dropBacklog(destinationId: string): Promise<void> {
    return this.queue.clear(destinationId, (tx, messages) => this.dropped(tx, messages));
  }

  async dropped(tx: Transaction, messages: readonly Message[]): Promise<void> {
    await this.updateStatuses(tx, messages);
    // A send that was not acknowledged may still have been seen, and its message was the only record of that.
    await tx.update(Measurement, { id: idsOf(messages.filter(({ exposed }) => exposed)) }, { shared: true });
  }

  /** The destination was owed these and never gets them, so they stay `failed`, whoever else has them. */
  async discarded(tx: Transaction, messages: readonly Message[]): Promise<void> {
    await tx.update(Measurement, { id: idsOf(messages) }, { discarded: true });
    await this.dropped(tx, messages);
  }

  /** The outbox marks a message as exposed before it sends it, under the lock that is taken here. So a 200 is true. */
  async cancel(owner: string, id: number): Promise<void> {
    const deadline = performance.now() + ATTEMPT_WAIT_MS;
    while (!(await this.database.write((tx) => this.tryToCancel(tx, owner, id, performance.now() < deadline)))) {
      await sleep(10);
    }
  }

  /** Deletes those that nobody outside the node can have, under the same locks as `cancel`. `note` runs in the same transaction. */
  async removeUnseen<T>(
    ids: number[],
    note: (tx: Transaction, counts: { removed: number; kept: number }) => Promise<T>,
  ): Promise<T> {
    for (const deadline = performance.now() + ATTEMPT_WAIT_MS; ; await sleep(10)) {
      const done = await this.database.write(async (tx) => {
        const pending = await this.queue.lockAbout(tx, ids.map(String));
        if (performance.now() < deadline && pending.some(({ lease }) => lease !== '')) return undefined;
        const exposed = new Set(idsOf(pending.filter((message) => message.exposed)));
        const rows = await tx.lockAll(Measurement, { id: ids }, { only: ['id', 'delivered', 'shared'] });
        const unseen = new Set(
          rows.filter(({ id, delivered, shared }) => !delivered && !shared && !exposed.has(id)).map(({ id }) => id),
        );
        await this.queue.withdraw(
          tx,
          pending.filter(({ ref }) => unseen.has(Number(ref))),
        );
        await tx.delete(Measurement, { id: [...unseen] });
        return { noted: await note(tx, { removed: unseen.size, kept: rows.length - unseen.size }) };
      });
      if (done) return done.noted;
    }
  }

  private async tryToCancel(tx: Transaction, owner: string, id: number, canWait: boolean): Promise<boolean> {
    const pending = await this.queue.lockAbout(tx, [String(id)]);
    const { status, delivered, shared } = found(await tx.lock(Measurement, { id, owner }), 'transfer');
    if (status === 'cancelled') return true;
    if (canWait && pending.some(({ lease }) => lease !== '')) return false;

    const obstacle = obstacleToCancelling(status, pending, delivered || shared);
    if (obstacle) throw invalid(`transfer ${id} cannot be cancelled: ${obstacle}`);
    await this.queue.withdraw(tx, pending);
    await tx.update(Measurement, { id }, { status: 'cancelled', plotUnit: null });
    return true;
  }
}
