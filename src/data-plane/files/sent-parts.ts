import { Injectable } from '@nestjs/common';
import { type FileVersion, keyOf } from '../../datasets/index.js';
import { under } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { Clock } from '../../platform/time/clock.js';
import { DAY } from '../../platform/time/instant.js';
import type { TransferSummary } from '../../transfers/index.js';
import { SentPart } from '../tables/sent-part.table.js';

/** The record runs ahead of what is sent by up to this much, which is about what the buffers on the way can hold. */
const STRIDE_BYTES = 16 * 2 ** 20;
const KEPT_MS = 7 * DAY;

export const partId = ({ agreementId, counterpartyId }: TransferSummary, { path, docId }: FileVersion): string =>
  keyOf(agreementId, counterpartyId, path, docId);

/**
 * Knows how far a file may be resumed. A receipt will say that the whole was sent, so what is left out must be on record.
 * The record is written before the bytes go, so it outlives a node that is killed.
 */
@Injectable()
export class SentParts {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    scheduler: Scheduler,
  ) {
    scheduler.every('sent parts', DAY, (run) =>
      run.write((tx) => tx.delete(SentPart, { at: under(clock.now() - KEPT_MS) })),
    );
  }

  async bytesOf(id: string): Promise<number> {
    return (await this.database.find(SentPart, { id }))?.bytes ?? 0;
  }

  /** Passes a file on from its start, of which `before` bytes are on record. */
  async *through(id: string, before: number, size: number, chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    let [passed, stored, asked, storing] = [0, before, before, Promise.resolve()];
    try {
      for await (const chunk of chunks) {
        const end = passed + chunk.length;
        // Half a stride early, so that the commit is seldom waited for.
        if (asked < size && end + STRIDE_BYTES / 2 > asked) {
          const bytes = (asked = Math.min(end + STRIDE_BYTES, size));
          storing = storing.then(() => this.store(id, bytes)).then(() => void (stored = bytes));
          storing.catch(() => undefined);
        }
        if (end > stored) await storing;
        passed = end;
        yield chunk;
      }
    } finally {
      const sent = Math.max(before, passed);
      if (sent < asked) await storing.then(() => this.store(id, sent)).catch(() => undefined);
    }
  }

  private store(id: string, bytes: number): Promise<void> {
    return this.database.write(async (tx) => {
      const part = { id, bytes, at: this.clock.now() };
      if ((await tx.update(SentPart, { id }, part)) === 0) await tx.insert(SentPart, [part]);
    });
  }
}
