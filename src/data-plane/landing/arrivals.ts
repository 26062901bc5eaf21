import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Addresser } from '../../evidence/addresser.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { above } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extensions } from '../../platform/extensions.js';
import { withHeartbeat } from '../../platform/jobs/lease.js';
import { Refusal } from '../../platform/refusal.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { Clock } from '../../platform/time/clock.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { DeliveryLedger, DELIVERY_LISTENER, TransferStopped } from '../delivery-ledger.js';
import { GapNotes } from '../gap-notes.js';
import { Delivery } from '../tables/delivery.table.js';
import type { Fetched, LandingPlan } from '../tables/landing.table.js';
import { BrokeOff } from './provider-line.js';
import { LandingFailure } from './round.js';
import { withControl } from './signals.js';

/** How soon a download notices that any replica has stopped its transfer. */
const WATCH_MS = 200;
/** What its column holds. */
const MAX_MEDIA_TYPE = 255;

type Label = Pick<Fetched, 'mediaType' | 'details'>;
type Arrived = Label & Pick<Fetched, 'size' | 'docId'>;

/** One reply that is under way, with one body or an archive of them. */
export interface Arrival {
  readonly record: LandingPlan['arrival'];
  /** Ends the download. What has come whole lands all the same, since the provider has recorded it. */
  readonly signal: AbortSignal;
  /** Gives what has come so far. Until this is set, nothing has, and a failure leaves no record. */
  measure?: () => Addresser;
}

/**
 * Records what the node fetches for itself. The consumer signs for a complete delivery, so a reply has one row, under a
 * lease, until the transaction that lands its bodies completes it, and adds a row for each further one.
 */
@Injectable()
export class Arrivals {
  private readonly unended = new Set<string>();

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly ledger: DeliveryLedger,
    private readonly extensions: Extensions,
    private readonly gapNotes: GapNotes,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
    private readonly clockWatch: ClockWatch,
  ) {}

  async openTransfer(id: string): Promise<TransferSummary> {
    const transfer = await this.transfers.get({ id, role: 'consumer' }).catch((error: unknown) => {
      throw error instanceof Refusal && error.status === 404 ? new LandingFailure('stopped', error.message) : error;
    });
    return this.checkOpen(transfer);
  }

  /** Unless `work` calls `complete`, the delivery ends as broken. */
  during<T>(transferId: string, label: Label, signal: AbortSignal, work: (arrival: Arrival) => Promise<T>): Promise<T> {
    return withControl(signal, async (control) => {
      const arrival: Arrival = { record: await this.begin(transferId, label), signal: control.signal };
      const { id } = arrival.record;
      const renew = async (leaseUntil: number): Promise<boolean> =>
        (await this.database.write((tx) => tx.update(Delivery, { id, leaseUntil: above(0) }, { leaseUntil }))) === 1 ||
        !this.unended.has(id);
      const watch = setInterval(() => {
        // While the database is away the download goes on, until its lease runs out.
        this.openTransfer(transferId).catch(
          (error: unknown) => error instanceof LandingFailure && control.abort(error),
        );
      }, WATCH_MS);
      this.unended.add(id);
      try {
        return await withHeartbeat(this.settings.leaseMs, renew, control, () => work(arrival));
      } finally {
        clearInterval(watch);
        // Failing that, its lease runs out.
        if (this.unended.delete(id)) await this.breakOff(arrival).catch(() => undefined);
      }
    });
  }

  /** Rejects if the node may have signed that the reply never came, as after it stood still for longer than the lease. */
  async demandUnanswered(tx: Transaction, { id }: Arrival['record']): Promise<void> {
    if ((await tx.lock(Delivery, { id }))?.receipt) throw new BrokeOff('the delivery stalled here, and was given up');
  }

  /** Also for a delivery that ended as broken, if its bodies have landed after all. */
  async complete(
    tx: Transaction,
    { id, transferId, at }: Arrival['record'],
    bodies: readonly Arrived[],
  ): Promise<void> {
    tx.afterCommit(() => this.unended.delete(id));
    const whole = { transferId, at, leaseUntil: 0, complete: true, receipt: 0 };
    const [first, ...rest] = bodies.map((body) => ({
      ...whole,
      ...this.columnsOf(body),
      docId: body.docId,
      size: body.size,
    }));
    if ((await tx.update(Delivery, { id, complete: false }, first!)) === 0) return;
    await tx.insert(
      Delivery,
      rest.map((row) => ({ ...row, id: randomUUID() })),
    );
  }

  /** Under the transfer's lock, so that none begins after the transfer's last receipt was asked for. */
  private begin(transferId: string, label: Label): Promise<Arrival['record']> {
    return this.database.write(async (tx) => {
      const transfer = this.checkOpen(await this.transfers.lock(tx, transferId));
      const record = { id: randomUUID(), transferId, at: this.clock.now() };
      const unknown = { complete: false, docId: null, size: null, receipt: 0 };
      const leaseUntil = Date.now() + this.settings.leaseMs;
      await tx.insert(Delivery, [{ ...record, ...this.columnsOf(label), ...unknown, leaseUntil }]);
      await this.gapNotes.add(transfer, label.details?.gaps);
      for (const listener of this.extensions.all(DELIVERY_LISTENER)) await listener.began(tx, transfer);
      return record;
    });
  }

  private breakOff({ record: { id }, measure }: Arrival): Promise<unknown> {
    const measured = measure?.();
    const changes = measured && { leaseUntil: 0, size: measured.size, docId: measured.digest() };
    return this.database.write((tx) => (changes ? tx.update(Delivery, { id }, changes) : tx.delete(Delivery, { id })));
  }

  private columnsOf({ mediaType, details }: Label): Pick<Delivery, 'mediaType' | 'details'> {
    const long = mediaType.length > MAX_MEDIA_TYPE && { mediaType };
    return {
      mediaType: mediaType.slice(0, MAX_MEDIA_TYPE),
      details: { query: {}, ...details, clockDoubt: this.clockWatch.doubt, ...long },
    };
  }

  private checkOpen<Transfer extends TransferSummary>(transfer: Transfer): Transfer {
    if (this.ledger.isOpen(transfer)) return transfer;
    throw new LandingFailure('stopped', new TransferStopped(transfer).message);
  }
}
