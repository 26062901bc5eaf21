import { Injectable } from '@nestjs/common';
import type { Schemas } from '../../platform/contract/documents.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends, Extensions } from '../../platform/extensions.js';
import { Lifecycle, pause, untilAborted } from '../../platform/lifecycle.js';
import { jsonOf, Outbound } from '../../platform/outbound/outbound.js';
import { COURIER, type Courier, type Parcel, SendFailure } from '../../platform/outbox/courier.js';
import { Partner } from '../partners/partner.table.js';
import { failureOf, PeerClient } from '../peer-client.js';
import { MOVE_COURIER } from '../processes/move-courier.js';
import { type Collecting, COLLECTION, Collections } from './collections.js';
import { HeldMessages } from './held-messages.js';
import { OwnCallbacks } from './own-callbacks.js';

const WAIT_MS = 20_000;
/** A provider that answers at once, with nothing, is asked no more often than this. */
const SHORTEST_ROUND_MS = 500;
const MOST_REQUESTS = 100;
const MAX_REPLY_BYTES = 8 * 2 ** 20;

const checkMessages = checkNamed('joining', 'HeldMessages');

/** Collects what one provider holds. Each round queues the next, so the outbox gives it leases, back-off and troubles. */
@Injectable()
@Extends(COURIER)
export class CollectionCourier implements Courier<Collecting, boolean> {
  readonly kind = COLLECTION;
  readonly patience = { retryForMs: Infinity };
  readonly ignoresExposure = true;
  private readonly stopping = new AbortController();

  constructor(
    private readonly database: Database,
    private readonly collections: Collections,
    private readonly callbacks: OwnCallbacks,
    private readonly held: HeldMessages,
    private readonly peer: PeerClient,
    private readonly outbound: Outbound,
    private readonly extensions: Extensions,
    lifecycle: Lifecycle,
  ) {
    lifecycle.run((stopping) => untilAborted(stopping).then(() => this.stopping.abort()));
  }

  /** Resolves to whether there is to be another round. */
  async send({ messages: [{ payload, attempts }], signal }: Parcel<Collecting>): Promise<boolean> {
    if (!(await this.isWanted(payload))) return false;
    const control = new AbortController();
    const abort = (): void => control.abort();
    // `AbortSignal.any` would leave a listener on the node's signal for each round.
    for (const source of [signal, this.stopping.signal]) {
      source.addEventListener('abort', abort, { signal: control.signal });
    }
    try {
      // After a failure, a quick success clears the trouble.
      await this.round(payload, attempts > 0 ? 0 : Math.min(WAIT_MS, this.outbound.timeoutMs / 1.5), control.signal);
    } catch (error) {
      if (!this.stopping.signal.aborted) throw error;
    } finally {
      abort();
    }
    return true;
  }

  async sent(tx: Transaction, { messages: [{ payload }] }: Parcel<Collecting>, again: boolean): Promise<void> {
    if (again) await this.collections.queue(tx, payload);
  }

  private async round(provider: Collecting, waitMs: number, signal: AbortSignal): Promise<void> {
    const began = performance.now();
    let answers: Schemas['HeldAnswer'][] = [];
    for (let count = 0; count < MOST_REQUESTS && !this.stopping.signal.aborted; count++) {
      const messages = await this.collect(provider, { answers, waitSeconds: waitMs / 1000 }, signal);
      if (messages.length === 0) break;
      answers = [];
      for (const message of messages) answers.push(await this.callbacks.answer(provider.counterpartyId, message));
    }
    if (waitMs > 0) await pause(Math.max(0, began + SHORTEST_ROUND_MS - performance.now()), signal);
  }

  private async collect(
    provider: Collecting,
    body: Schemas['Collection'],
    signal: AbortSignal,
  ): Promise<Schemas['HeldMessage'][]> {
    const answer = await this.peer.send(provider, 'held-messages', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
      needsBody: true,
      maxBytes: MAX_REPLY_BYTES,
      signal,
    });
    if (answer.ok) return checkMessages(jsonOf(answer), 'the reply').messages;
    const { message, details } = failureOf(answer);
    throw new SendFailure(`the provider does not hand out its messages: ${message}`, 'long', details);
  }

  /** Notices follow a transfer's end, and an agreement can end at any time, so it goes on for a while after the last use. */
  private async isWanted({ counterpartyId, usedAt, wasPartner }: Collecting): Promise<boolean> {
    if (wasPartner && !(await this.database.find(Partner, { id: counterpartyId }))) return false;
    if (Date.now() - usedAt < this.held.holdMs) return true;
    for (const { store } of this.extensions.all(MOVE_COURIER)) {
      const open = { counterpartyId, state: store.kind.machine.liveStates, role: 'consumer' as const };
      if (await this.database.find(store.kind.entity, open)) return true;
    }
    return false;
  }
}
