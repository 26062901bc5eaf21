import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends } from '../../platform/extensions.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { INTAKE_LISTENER, type Reading, selects } from '../../transfer-data/index.js';
import { TRANSFER_LISTENER, type TransferSummary } from '../../transfers/index.js';
import { Push } from '../tables/push.table.js';
import { TransferContents } from '../transfer-contents.js';

export const PUSH_TURN = 'push';

const AFTER_CONCEDING_MS = 600_000;

/** What a turn achieved. */
export interface Progress {
  readonly position?: number;
  readonly lastSent?: number;
  readonly finished?: boolean;
  readonly gaps?: Schemas['Gaps'];
  /** It has passed over files. */
  readonly incomplete?: boolean;
  /** There was nothing more to send. Unless a measurement arrives, there is nothing to do for this long. */
  readonly idleMs?: number;
  /** The next turn is not due before then. */
  readonly waitMs?: number;
}

/** Decides when a push has work to do. A turn is an outbox message: one batch of measurements or of files, or one whole body. */
@Injectable()
@Extends(INTAKE_LISTENER)
@Extends(TRANSFER_LISTENER)
export class PushSchedule {
  readonly turns = this.outbox.queue<null>(PUSH_TURN);

  constructor(
    private readonly outbox: Outbox,
    private readonly contents: TransferContents,
  ) {}

  /** A turn that is under way is left to end by itself, so that what the consumer has acknowledged is not sent again. */
  async changed(tx: Transaction, transfer: TransferSummary, entered: Schemas['TransferState'][]): Promise<void> {
    const content = transfer.isPush && this.contents.of(transfer);
    if (!content) return;
    let push = await tx.lock(Push, { transferId: transfer.id });
    if (!transfer.flowing) {
      if (push?.status === 'stopped' && transfer.ended) await tx.delete(Push, { transferId: transfer.id });
      else if (push) await this.turns.hurry(tx, transfer.id);
      return;
    }
    if (!push) {
      const { sensorId = null, measurementType = null } = content.shape === 'feed' ? content.selection : {};
      push = {
        transferId: transfer.id,
        status: 'stopped',
        position: 0,
        lastSent: 0,
        finished: false,
        incomplete: false,
        sensorId,
        measurementType,
      };
      await tx.insert(Push, [push]);
    }
    // Without a start, it flows again only because a move of ours has lost to a termination that has yet to arrive.
    const delayMs = entered.includes('STARTED') ? 0 : AFTER_CONCEDING_MS;
    if (push.status === 'stopped') await this.schedule(tx, transfer, 'running', delayMs);
  }

  /** An `idle` turn waits for its time or for a matching measurement, whichever is first. */
  async schedule(
    tx: Transaction,
    { id, counterpartyId }: TransferSummary,
    status: 'running' | 'idle',
    delayMs: number,
  ): Promise<void> {
    await tx.update(Push, { transferId: id }, { status });
    await this.turns.add(tx, [{ lane: id, peer: counterpartyId, ref: id, payload: null, dueAt: Date.now() + delayMs }]);
  }

  async accepted(tx: Transaction, readings: readonly Reading[]): Promise<void> {
    for (const push of await tx.findAll(Push, { status: 'idle' })) {
      if (!readings.some((reading) => selects(push, reading))) continue;
      await this.turns.hurry(tx, push.transferId);
      await tx.update(Push, { transferId: push.transferId, status: 'idle' }, { status: 'running' });
    }
  }
}
