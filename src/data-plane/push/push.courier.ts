import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { isClosed, type Selection, SourceFailure } from '../../datasets/index.js';
import { PartnerCalls } from '../../dataspace/partners/partner-calls.js';
import { mediaTypeOf } from '../../platform/contract/body.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { DAY } from '../../platform/time/instant.js';
import { Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { Spool } from '../../platform/http/spool.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { acknowledged, COURIER, type Courier, SendFailure, type Parcel } from '../../platform/outbox/courier.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { JSON_TYPE, PartnerFeed, renderBatch, SENML } from '../../transfer-data/index.js';
import { TransferPort } from '../../transfers/index.js';
import { type Body, describingHeaders } from '../body.js';
import { DeliveryRecorder, TransferStopped } from '../delivery-recorder.js';
import type { Endpoint } from '../domain/data-address.js';
import { usableEndpoint } from '../endpoints.js';
import { GapNotes } from '../gap-notes.js';
import { measurementsBody } from '../measurement-bodies.js';
import { Push } from '../tables/push.table.js';
import { TransferContents } from '../transfer-contents.js';
import { BATCH_HEADER, RESUME_HEADER } from './inbox.js';
import { PUSH_TURN, PushSchedule } from './push-schedule.js';

const BATCH = 500;
const RECHECK_MS = 5000;

/** A completion can carry no reason, and would tell the consumer that it has the whole dataset. */
const ENDED_WITH_GAPS = {
  to: 'TERMINATED' as const,
  code: 'incomplete',
  reason: ['all that remains of the dataset was pushed, but retention had removed some of it'],
};

/** What a turn achieved. */
interface Progress {
  readonly position?: number;
  readonly lastSent?: number;
  readonly finished?: boolean;
  readonly gaps?: Schemas['Gaps'];
  /** There was nothing more to send. Unless something arrives, there is nothing to do for this long. */
  readonly idleMs?: number;
}

/** The consumer's node has been restored from a backup, and has the measurements only up to this id. */
class InboxBehind extends Error {
  constructor(readonly after: number) {
    super('the inbox lacks earlier batches');
  }
}

type Target = Endpoint & { readonly consumerId: string };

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
    private readonly deliveries: DeliveryRecorder,
    private readonly gapNotes: GapNotes,
    private readonly calls: PartnerCalls,
    private readonly secrets: Secrets,
    private readonly watch: ClockWatch,
    private readonly spool: Spool,
  ) {}

  async send({ lane: id, signal }: Parcel<null>): Promise<Progress> {
    const transfer = await this.transfers.get({ id });
    const push = (await this.database.find(Push, { transferId: id }))!;
    if (push.finished || !this.deliveries.isOpen(transfer)) return {};
    try {
      const content = this.contents.of(transfer)!;
      const endpoint = {
        ...usableEndpoint(this.secrets.unseal(transfer.dataAddress!)),
        consumerId: transfer.counterpartyId,
      };
      if (content.shape === 'feed') return await this.sendBatch(push, content.selection, endpoint, signal);
      if (content.shape === 'files') throw new SendFailure('a dataset of files cannot be pushed', 'never');
      const body = await content.open(signal);
      const measured = endpoint.needsLength && body.size === undefined ? await this.spool.measure(body.content) : {};
      await this.post(id, endpoint, { ...body, ...measured }, { 'idempotency-key': id }, signal);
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
    const incomplete = push.incomplete || gaps !== undefined;
    await this.gapNotes.add(transfer, gaps);
    await tx.update(Push, { transferId: id }, { position, lastSent, finished, incomplete, status: 'stopped' });

    if (transfer.ended) {
      await tx.delete(Push, { transferId: id });
    } else if (!this.deliveries.isOpen(transfer)) {
      // Its agreement has ended, unless the clock is wrong.
      if (transfer.flowing) await this.pushes.schedule(tx, transfer, 'running', RECHECK_MS);
    } else if (!finished && latest === position) {
      await this.pushes.schedule(tx, transfer, 'idle', idleMs);
    } else if (!finished) {
      await this.pushes.schedule(tx, transfer, 'running', 0);
    } else if (!transfer.unanswered) {
      await transfer.finish(incomplete ? ENDED_WITH_GAPS : { to: 'COMPLETED' });
    }
  }

  async failed(tx: Transaction, { lane: id, messages }: Parcel<null>, failure: SendFailure): Promise<void> {
    await this.pushes.turns.withdraw(tx, messages);
    const transfer = await this.transfers.lock(tx, id);
    await tx.delete(Push, { transferId: id });
    await transfer.abandon('push-failed', `the data could not be pushed: ${failure.message}`);
  }

  private async sendBatch(
    { transferId, position: after, lastSent, incomplete }: Push,
    selection: Selection,
    endpoint: Target,
    signal: AbortSignal,
  ): Promise<Progress> {
    const now = this.watch.trusted();
    const type = mediaTypeOf(endpoint.contentType) === SENML ? SENML : JSON_TYPE;
    const page = await this.feed.take(selection, after, BATCH, { numericOnly: type === JSON_TYPE });
    const { measurements, position, drained, gaps } = page;
    const finished = drained && isClosed(selection, now);
    const lastId = measurements.at(-1)?.id;
    if (lastId !== undefined) {
      const first = page.first || (lastSent === 0 && !incomplete);
      const body = measurementsBody(renderBatch(measurements, type), { ...page, first }, { last: finished });
      const labels = {
        'idempotency-key': `${transferId}/${measurements[0]!.id}-${lastId}`,
        [BATCH_HEADER]: `${lastSent ?? 0}-${lastId}`,
      };
      await this.post(transferId, { ...endpoint, contentType: undefined }, body, labels, signal, lastSent ?? 0);
    }
    const idleMs = drained && !finished ? Math.min(DAY, Math.ceil((selection.to ?? Infinity) - now)) : undefined;
    return { position, lastSent: lastId, finished, gaps, idleMs };
  }

  private post(
    transferId: string,
    endpoint: Target,
    body: Body,
    labels: Record<string, string>,
    stopping: AbortSignal,
    lastSent = 0,
  ): Promise<void> {
    const mediaType = endpoint.contentType ?? body.mediaType;
    const headers = {
      'content-type': mediaType,
      'content-length': body.size?.toString(),
      ...labels,
      'waybill-provider-pid': transferId,
      ...describingHeaders(body),
      ...endpoint.headers,
    };
    return this.deliveries.deliver(transferId, { ...body, mediaType }, async (content, stopped) => {
      const signal = AbortSignal.any([stopping, stopped]);
      const request = { trust: 'caller', method: endpoint.pushMethod, headers, body: content, signal } as const;
      const answer = await this.calls.send(endpoint.consumerId, endpoint.url, request);
      const after = Number(/^\d{1,16}$/.exec(String(answer.headers[RESUME_HEADER]))?.[0]);
      if (answer.status === 409 && after < lastSent) throw new InboxBehind(after);
      acknowledged(answer);
    });
  }
}
