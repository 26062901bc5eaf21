import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { Addresser } from '../evidence/addresser.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { mapPage, type PageQuery } from '../platform/contract/page.js';
import { type Headers, Reply } from '../platform/contract/reply.js';
import { above, atLeast, type Match } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Refusal } from '../platform/refusal.js';
import { ExtensionPoint, Extensions } from '../platform/extensions.js';
import { withHeartbeat } from '../platform/jobs/lease.js';
import { Lifecycle, untilAborted } from '../platform/lifecycle.js';
import { Log } from '../platform/observability/log.js';
import { Unreachable } from '../platform/outbound/outbound.js';
import { SendFailure } from '../platform/outbox/courier.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { Clock } from '../platform/time/clock.js';
import { TransferPort, type TransferSummary } from '../transfers/index.js';
import { type Body, checked, replyHeaders, skipping } from './body.js';
import { GapNotes } from './gap-notes.js';
import { Delivery, deliveryView } from './tables/delivery.table.js';

/** How soon a delivery that is under way notices that any replica has stopped its transfer. */
const WATCH_MS = 200;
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

/** Sends `content` on, and resolves once the receiver has all of it. */
export type Carry = (content: Readable, signal: AbortSignal) => Promise<unknown>;

/** A delivery whose bytes are at hand has its `size` and `docId` from the start. */
type Beginning = Pick<Body, 'mediaType' | 'fileName' | 'details' | 'size' | 'docId'> & Pick<Delivery, 'id'>;

type Begun = Pick<Delivery, 'id' | 'transferId' | 'details'>;

/** Every byte that moves under a transfer passes through here, and is recorded by its address. */
@Injectable()
export class DeliveryRecorder {
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly extensions: Extensions,
    private readonly gapNotes: GapNotes,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
    private readonly clockWatch: ClockWatch,
    private readonly log: Log,
    lifecycle: Lifecycle,
  ) {
    lifecycle.run(async (stopping) => {
      await untilAborted(stopping);
      await Promise.all(this.underWay);
    });
  }

  isOpen(transfer: TransferSummary): boolean {
    return transfer.flowing && (transfer.validUntil ?? Infinity) > this.clock.now();
  }

  /**
   * Throws `TransferStopped` if the transfer stops before the end. An `unacknowledged` delivery is recorded as complete
   * just before its last bytes go, so that what a receiver has whole is on record even if this node is killed.
   */
  async deliver(transferId: string, body: Body, carry: Carry, { unacknowledged = false } = {}): Promise<void> {
    // It may fail before anything reads it. Reading it then fails too.
    body.content.on('error', () => undefined);
    try {
      const { mediaType, fileName, details } = body;
      const [begun] = await this.begin(transferId, [{ id: randomUUID(), mediaType, fileName, details }]);
      await this.measure(begun!, body, carry, unacknowledged);
    } finally {
      body.content.destroy();
    }
  }

  /** Delivers as the reply to a request. One that breaks off lacks its last bytes or its last chunk. */
  reply(transferId: string, body: Body, response: ServerResponse, headers: Headers = {}): Promise<Reply<Readable>> {
    const replyOf = (content: Readable): Reply<Readable> =>
      new Reply(content, { ...replyHeaders(body), ...headers }, body.details?.resumedFrom ? 206 : 200);
    return this.respond(transferId, response, replyOf, (carry) =>
      this.deliver(transferId, body, carry, { unacknowledged: true }),
    );
  }

  /** Resolves to the reply once `deliver` has content to carry. Shutdown waits until `deliver` has ended. */
  respond(
    transferId: string,
    response: ServerResponse,
    replyOf: (content: Readable) => Reply<Readable>,
    deliver: (carry: Carry) => Promise<void>,
  ): Promise<Reply<Readable>> {
    // With those of Fastify and Nest, a delivery's listeners are one more than Node takes for a leak.
    response.setMaxListeners(20);
    return new Promise((resolve, reject) => {
      const carry: Carry = (content, signal) => {
        signal.addEventListener('abort', () => response.destroy());
        resolve(replyOf(content));
        // The response ends well too if it is the error that the content failed with.
        return Promise.all([finished(content, { signal }), finished(response, { signal })]);
      };
      const delivery = deliver(carry).catch((error: Error) => {
        this.log.info({ transferId, error: error.message }, 'a delivery broke off');
        reject(error);
      });
      this.underWay.add(delivery);
      void delivery.then(() => this.underWay.delete(delivery));
    });
  }

  /** Whether some delivery of the transfer is on record with at least so many bytes. */
  async hasSent(transferId: string, bytes: number): Promise<boolean> {
    return (await this.database.find(Delivery, { transferId, size: atLeast(bytes) })) !== undefined;
  }

  async list(transferId: string, query: PageQuery): Promise<Schemas['DeliveryPage']> {
    await this.transfers.get({ id: transferId });
    return mapPage(await this.database.page(Delivery, 'serial', query, { transferId }), deliveryView);
  }

  /** Under the transfer's lock, so that none begins after the transfer's last receipt was asked for. */
  begin(transferId: string, beginnings: readonly Beginning[]): Promise<Begun[]> {
    return this.database.write(async (tx) => {
      const transfer = await this.transfers.lock(tx, transferId);
      if (!this.isOpen(transfer)) throw new TransferStopped(transfer);
      const deliveries = beginnings.map(({ id, mediaType, fileName, details, size = null, docId = null }) => ({
        id,
        transferId,
        at: this.clock.now(),
        mediaType: mediaType.slice(0, MAX_MEDIA_TYPE),
        details: {
          query: {},
          path: fileName,
          ...details,
          clockDoubt: this.clockWatch.doubt,
          ...(mediaType.length > MAX_MEDIA_TYPE && { mediaType }),
        },
        leaseUntil: Date.now() + this.settings.leaseMs,
        complete: false,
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
    });
  }

  /** Aborts `control` once any replica has stopped the transfer. It gives the function that ends the watch. */
  watch(id: string, control: AbortController): () => void {
    const look = async (): Promise<void> => {
      // While the database is away the delivery goes on, until its lease runs out.
      const transfer = await this.transfers.get({ id }).catch(() => undefined);
      if (transfer && !this.isOpen(transfer)) control.abort(new TransferStopped(transfer));
    };
    const timer = setInterval(() => void look(), WATCH_MS);
    return () => clearInterval(timer);
  }

  private async measure({ id, transferId, details }: Begun, body: Body, carry: Carry, early: boolean): Promise<void> {
    const addresser = new Addresser();
    const update = async (match: Match<Delivery>, changes: Partial<Delivery>): Promise<boolean> =>
      (await this.database.write((tx) => tx.update(Delivery, { id, receipt: 0, ...match }, changes))) === 1;
    let ended: Promise<boolean> | undefined;
    const end = (complete: boolean): Promise<boolean> => {
      const [size, docId] = [addresser.size, addresser.digest()];
      return update({}, { leaseUntil: 0, complete, size, docId, details: { ...details, ...body.findings?.() } });
    };
    const complete = (): Promise<boolean> => (ended ??= end(true));

    const control = new AbortController();
    const unwatch = this.watch(transferId, control);
    // What a resumed delivery leaves out is read all the same, so that the recorded address is a measured one.
    const chunks = skipping(body.details?.resumedFrom ?? 0, checked(body, addresser, early ? complete : undefined));
    const content = Readable.from(chunks, { objectMode: false }).on('error', () => undefined);
    try {
      await withHeartbeat(
        this.settings.leaseMs,
        async (leaseUntil) => (await update({ leaseUntil: above(0) }, { leaseUntil })) || ended !== undefined,
        control,
        () => carry(content, control.signal),
      );
      if (!body.content.readableEnded && addresser.size !== body.size) {
        throw new SendFailure('the receiver answered before it had all of the data', 'long');
      }
    } catch (error) {
      content.destroy();
      // Where no connection was made, nothing was delivered.
      if (error instanceof Unreachable && !error.connected) {
        await this.database.write((tx) => tx.delete(Delivery, { id, receipt: 0 }));
      } else {
        await ended?.catch(() => undefined);
        await (ended = end(false));
      }
      throw control.signal.aborted ? control.signal.reason : error;
    } finally {
      unwatch();
    }
    await complete();
  }
}
