import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { mapPage, type PageQuery } from '../platform/contract/page.js';
import { atLeast } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { WriteBatch } from '../platform/database/write-batch.js';
import { ExtensionPoint, Extensions } from '../platform/extensions.js';
import { Refusal } from '../platform/refusal.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { Clock } from '../platform/time/clock.js';
import { type LockedTransfer, TransferPort, type TransferSummary } from '../transfers/index.js';
import type { Body } from './body.js';
import { GapNotes } from './gap-notes.js';
import { Delivery, deliveryView } from './tables/delivery.table.js';

/** What its column holds. */
const MAX_MEDIA_TYPE = 255;

/** Is told in the transaction that records the beginning of a delivery, which holds the transfer's lock. */
export const DELIVERY_LISTENER = new ExtensionPoint<{
  began(tx: Transaction, transfer: TransferSummary): Promise<void>;
}>();

/** The transfer does not allow data to move. */
export class TransferStopped extends Refusal {
  readonly ended: boolean;

  constructor({ role, state, ended }: TransferSummary) {
    super(
      role === 'provider' ? 403 : 409,
      state === 'STARTED' ? 'the transfer is about to stop' : `the transfer is ${state}`,
    );
    this.ended = ended;
  }
}

/** A delivery whose bytes are at hand has its `size` and `docId` from the start. */
type Beginning = Pick<Body, 'mediaType' | 'fileName' | 'details' | 'size' | 'docId'> & Pick<Delivery, 'id'>;

export type Begun = Pick<Delivery, 'id' | 'transferId' | 'details'>;

interface Whole {
  readonly transferId: string;
  readonly delivery: Beginning;
}

/** Enters deliveries, under their transfer's lock, so that none begins after its last receipt was asked for. */
@Injectable()
export class DeliveryLedger {
  private readonly wholes = new WriteBatch<Whole, void>(this.database, (tx, items) => this.enterWholes(tx, items));

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly extensions: Extensions,
    private readonly gapNotes: GapNotes,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
    private readonly clockWatch: ClockWatch,
  ) {}

  isOpen(transfer: TransferSummary): boolean {
    return transfer.flowing && (transfer.validUntil ?? Infinity) > this.clock.now();
  }

  /** Refuses unless this node can pull under the transfer now. */
  checkPulling(transfer: TransferSummary, otherwise: string): void {
    if (transfer.role !== 'consumer' || transfer.isPush) throw new Refusal(409, otherwise);
    if (!this.isOpen(transfer)) throw new TransferStopped(transfer);
    if (!transfer.dataAddress) throw new Refusal(409, 'the provider has given no data address');
  }

  /** Whether some delivery of the transfer is on record with at least so many bytes. */
  async hasSent(transferId: string, bytes: number): Promise<boolean> {
    return (await this.database.find(Delivery, { transferId, size: atLeast(bytes) })) !== undefined;
  }

  async list(transferId: string, query: PageQuery): Promise<Schemas['DeliveryPage']> {
    await this.transfers.get({ id: transferId });
    return mapPage(await this.database.page(Delivery, 'serial', query, { transferId }), deliveryView);
  }

  begin(transferId: string, beginnings: readonly Beginning[]): Promise<Begun[]> {
    return this.database.write(async (tx) => {
      const transfer = await this.transfers.lock(tx, transferId);
      if (!this.isOpen(transfer)) throw new TransferStopped(transfer);
      return this.enter(tx, transfer, beginnings, false);
    });
  }

  /** For a small body that is at hand. Those that come together share one write. */
  recordWhole(transferId: string, delivery: Beginning): Promise<void> {
    return this.wholes.add({ transferId, delivery });
  }

  private async enterWholes(tx: Transaction, items: Whole[]): Promise<(Refusal | undefined)[]> {
    const refusals = new Map<string, Refusal>();
    // In one order, so that replicas do not lock each other out.
    for (const id of [...new Set(items.map(({ transferId }) => transferId))].sort()) {
      const transfer = await this.transfers.lock(tx, id);
      const own = items.filter(({ transferId }) => transferId === id).map(({ delivery }) => delivery);
      if (this.isOpen(transfer)) await this.enter(tx, transfer, own, true);
      else refusals.set(id, new TransferStopped(transfer));
    }
    return items.map(({ transferId }) => refusals.get(transferId));
  }

  private async enter(
    tx: Transaction,
    transfer: LockedTransfer,
    beginnings: readonly Beginning[],
    complete: boolean,
  ): Promise<Begun[]> {
    const deliveries = beginnings.map(({ id, mediaType, fileName, details, size = null, docId = null }) => ({
      id,
      transferId: transfer.id,
      at: this.clock.now(),
      mediaType: mediaType.slice(0, MAX_MEDIA_TYPE),
      details: {
        query: {},
        path: fileName,
        ...details,
        clockDoubt: this.clockWatch.doubt,
        ...(mediaType.length > MAX_MEDIA_TYPE && { mediaType }),
      },
      leaseUntil: complete ? 0 : Date.now() + this.settings.leaseMs,
      complete,
      docId,
      size,
      receipt: 0,
    }));
    await tx.insert(Delivery, deliveries);
    await this.gapNotes.add(
      transfer,
      beginnings.flatMap(({ details }) => details?.gaps ?? []),
    );
    for (const listener of this.extensions.all(DELIVERY_LISTENER)) await listener.began(tx, transfer);
    return deliveries;
  }
}
