import { Injectable } from '@nestjs/common';
import { isClosed, type Selection, SourceFailure } from '../../datasets/index.js';
import { mediaTypeOf } from '../../platform/contract/body.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { DAY } from '../../platform/time/instant.js';
import { Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { COURIER, type Courier, SendFailure, type Parcel } from '../../platform/outbox/courier.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { JSON_TYPE, PartnerFeed, renderBatch, SENML } from '../../transfer-data/index.js';
import { TransferPort } from '../../transfers/index.js';
import { DeliveryLedger, TransferStopped } from '../delivery-ledger.js';
import { GapNotes } from '../gap-notes.js';
import { measurementsBody } from '../measurement-bodies.js';
import { Push } from '../tables/push.table.js';
import { TransferContents } from '../transfer-contents.js';
import { FileTurns } from './file-turns.js';
import { type Progress, PUSH_TURN, PushSchedule } from './push-schedule.js';
import { InboxBehind, type Sink, Sinks } from './sinks.js';

const BATCH = 500;
const RECHECK_MS = 5000;

const LEFT_OUT =
  'all other files were pushed, but some cannot be read, keep changing, or have a name that no key can have';
const REMOVED = 'all that remains of the dataset was pushed, but retention had removed some of it';

/** Takes one turn of a push. */
@Injectable()
@Extends(COURIER)
export class PushCourier implements Courier<null, Progress> {
  readonly kind = PUSH_TURN;
  readonly patience = { maxWaitMs: DAY };

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly pushes: PushSchedule,
    private readonly contents: TransferContents,
    private readonly feed: PartnerFeed,
    private readonly ledger: DeliveryLedger,
    private readonly gapNotes: GapNotes,
    private readonly sinks: Sinks,
    private readonly files: FileTurns,
    private readonly watch: ClockWatch,
  ) {}

  async send({ lane: id, signal }: Parcel<null>): Promise<Progress> {
    const transfer = await this.transfers.get({ id });
    const push = (await this.database.find(Push, { transferId: id }))!;
    if (push.finished || !this.ledger.isOpen(transfer)) return {};
    try {
      const content = this.contents.of(transfer)!;
      const sink = this.sinks.of(transfer, signal);
      if (content.shape === 'feed') return await this.sendBatch(push, content.selection, sink);
      if (content.shape === 'files') return await this.files.take(push, content, sink);
      await sink.sendOnly(await content.open(signal));
      return { finished: true };
    } catch (error) {
      if (error instanceof TransferStopped) return {};
      if (error instanceof InboxBehind) return { position: error.after, lastSent: error.after };
      if (error instanceof SourceFailure) throw new SendFailure(error.message, error.cause.retry);
      throw error instanceof Refusal && error.status < 500 ? new SendFailure(error.message, 'never') : error;
    }
  }

  async sent(tx: Transaction, { lane: id }: Parcel<null>, progress: Progress): Promise<void> {
    const transfer = await this.transfers.lock(tx, id);
    // Intake is held off before the push is marked idle, so that a measurement either is seen here or wakes it.
    const latest = progress.idleMs === undefined ? undefined : await this.feed.holdIntake(tx);
    const push = (await tx.lock(Push, { transferId: id }))!;
    const { position = push.position, lastSent = push.lastSent, finished = push.finished, idleMs = 0, gaps } = progress;
    const incomplete = push.incomplete || progress.incomplete === true || gaps !== undefined;
    await this.gapNotes.add(transfer, gaps);
    await tx.update(Push, { transferId: id }, { position, lastSent, finished, incomplete, status: 'stopped' });

    if (transfer.ended) {
      await tx.delete(Push, { transferId: id });
    } else if (!this.ledger.isOpen(transfer)) {
      // Its agreement has ended, unless the clock is wrong.
      if (transfer.flowing) await this.pushes.schedule(tx, transfer, 'running', RECHECK_MS);
    } else if (!finished && latest === position) {
      await this.pushes.schedule(tx, transfer, 'idle', idleMs);
    } else if (!finished) {
      await this.pushes.schedule(tx, transfer, 'running', progress.waitMs ?? 0);
    } else if (!transfer.unanswered) {
      // A completion can carry no reason, and would tell the consumer that it has the whole dataset.
      const reason = [this.contents.of(transfer)?.shape === 'files' ? LEFT_OUT : REMOVED];
      await transfer.finish(incomplete ? { to: 'TERMINATED', code: 'incomplete', reason } : { to: 'COMPLETED' });
    }
  }

  async failed(tx: Transaction, { lane: id, messages }: Parcel<null>, failure: SendFailure): Promise<void> {
    await this.pushes.turns.withdraw(tx, messages);
    const transfer = await this.transfers.lock(tx, id);
    await tx.delete(Push, { transferId: id });
    await transfer.abandon('push-failed', `the data could not be pushed: ${failure.message}`);
  }

  private async sendBatch(
    { position: after, lastSent, incomplete }: Push,
    selection: Selection,
    sink: Sink,
  ): Promise<Progress> {
    const now = this.watch.trusted();
    const type = mediaTypeOf(sink.contentType) === SENML ? SENML : JSON_TYPE;
    const page = await this.feed.take(selection, after, BATCH, { numericOnly: type === JSON_TYPE });
    const { measurements, position, drained, gaps } = page;
    const finished = drained && isClosed(selection, now);
    const lastId = measurements.at(-1)?.id;
    if (lastId !== undefined) {
      const first = page.first || (lastSent === 0 && !incomplete);
      const body = measurementsBody(renderBatch(measurements, type), { ...page, first }, { last: finished });
      await sink.sendBatch(body, { previousId: lastSent ?? 0, firstId: measurements[0]!.id, lastId });
    }
    const idleMs = drained && !finished ? Math.min(DAY, Math.ceil((selection.to ?? Infinity) - now)) : undefined;
    return { position, lastSent: lastId, finished, gaps, idleMs };
  }
}
