import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { Injectable } from '@nestjs/common';
import { Addresser } from '../evidence/addresser.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { type Headers, Reply } from '../platform/contract/reply.js';
import { above, type Match } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { withHeartbeat } from '../platform/jobs/lease.js';
import { Lifecycle, untilAborted } from '../platform/lifecycle.js';
import { Log } from '../platform/observability/log.js';
import { Unreachable } from '../platform/outbound/outbound.js';
import { SendFailure } from '../platform/outbox/courier.js';
import { TransferPort } from '../transfers/index.js';
import { type Body, checked, replyHeaders, skipping } from './body.js';
import { type Begun, DeliveryLedger, TransferStopped } from './delivery-ledger.js';
import { Delivery } from './tables/delivery.table.js';

/** How soon a delivery that is under way notices that any replica has stopped its transfer. */
const WATCH_MS = 200;

/** Sends `content` on, and resolves once the receiver has all of it. */
export type Carry = (content: Readable, signal: AbortSignal) => Promise<unknown>;

type Labels = Pick<Body, 'mediaType' | 'fileName' | 'details'>;
type Open = (signal: AbortSignal) => Body | Promise<Body>;

/** Every byte that moves under a transfer passes through here, and is recorded by its address. */
@Injectable()
export class DeliveryRecorder {
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly ledger: DeliveryLedger,
    private readonly settings: NodeSettings,
    private readonly log: Log,
    lifecycle: Lifecycle,
  ) {
    lifecycle.run(async (stopping) => {
      await untilAborted(stopping);
      await Promise.all(this.underWay);
    });
  }

  /**
   * Throws `TransferStopped` if the transfer stops before the end. An `unacknowledged` delivery is recorded as complete
   * just before its last bytes go, so that what a receiver has whole is on record even if this node is killed.
   */
  async deliver(transferId: string, body: Body, carry: Carry, { unacknowledged = false } = {}): Promise<void> {
    // It may fail before anything reads it. Reading it then fails too.
    body.content.on('error', () => undefined);
    try {
      await this.measure(await this.begin(transferId, body), () => body, carry, unacknowledged);
    } finally {
      body.content.destroy();
    }
  }

  /** An unacknowledged delivery that is on record before its body is opened, and stays so if that fails. */
  async deliverLater(transferId: string, labels: Labels, open: Open, carry: Carry): Promise<void> {
    await this.measure(await this.begin(transferId, labels), open, carry, true);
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

  /** Aborts `control` once any replica has stopped the transfer. It gives the function that ends the watch. */
  watch(id: string, control: AbortController): () => void {
    const look = async (): Promise<void> => {
      // While the database is away the delivery goes on, until its lease runs out.
      const transfer = await this.transfers.get({ id }).catch(() => undefined);
      if (transfer && !this.ledger.isOpen(transfer)) control.abort(new TransferStopped(transfer));
    };
    const timer = setInterval(() => void look(), WATCH_MS);
    return () => clearInterval(timer);
  }

  private async begin(transferId: string, { mediaType, fileName, details }: Labels): Promise<Begun> {
    return (await this.ledger.begin(transferId, [{ id: randomUUID(), mediaType, fileName, details }]))[0]!;
  }

  private async measure({ id, transferId, details }: Begun, open: Open, carry: Carry, early: boolean): Promise<void> {
    const addresser = new Addresser();
    let body: Body | undefined, content: Readable | undefined;
    const update = async (match: Match<Delivery>, changes: Partial<Delivery>): Promise<boolean> =>
      (await this.database.write((tx) => tx.update(Delivery, { id, receipt: 0, ...match }, changes))) === 1;
    let ended: Promise<boolean> | undefined;
    const end = (complete: boolean): Promise<boolean> => {
      const [size, docId] = [addresser.size, addresser.digest()];
      return update({}, { leaseUntil: 0, complete, size, docId, details: { ...details, ...body?.findings?.() } });
    };
    const complete = (): Promise<boolean> => (ended ??= end(true));

    const control = new AbortController();
    const unwatch = this.watch(transferId, control);
    const send = async (): Promise<void> => {
      body = await open(control.signal);
      body.content.on('error', () => undefined);
      control.signal.throwIfAborted();
      // What a resumed delivery leaves out is read all the same, so that the recorded address is a measured one.
      const chunks = skipping(body.details?.resumedFrom ?? 0, checked(body, addresser, early ? complete : undefined));
      content = Readable.from(chunks, { objectMode: false }).on('error', () => undefined);
      await carry(content, control.signal);
      if (!body.content.readableEnded && addresser.size !== body.size) {
        throw new SendFailure('the receiver answered before it had all of the data', 'long');
      }
    };
    try {
      await withHeartbeat(
        this.settings.leaseMs,
        async (leaseUntil) => (await update({ leaseUntil: above(0) }, { leaseUntil })) || ended !== undefined,
        control,
        send,
      );
    } catch (error) {
      content?.destroy();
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
      body?.content.destroy();
    }
    await complete();
  }
}
