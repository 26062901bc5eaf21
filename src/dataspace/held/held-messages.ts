import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { Injectable } from '@nestjs/common';
import { Environment } from '../../platform/config/environment.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { above, under } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Alarm } from '../../platform/jobs/alarm.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { type Answer, Outbound } from '../../platform/outbound/outbound.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { HeldMessage } from './held-message.table.js';

const MOST_MESSAGES = 20;
const MOST_BYTES = 2 * 2 ** 20;
/** How soon a wait sees what another replica has done, or that the node is stopping. */
const LOOK_MS = 250;
const SWEEP_MS = 600_000;
/** The outbox has the message, so nothing is lost with a row. */
const EXPENDABLE = { expendable: true };

type Request = Omit<Schemas['HeldMessage'], 'id'>;

/**
 * The last step of a callback to a consumer that cannot be called. An attempt offers the message for as long as a request
 * may take. If nobody answers, the outbox holds it until the consumer comes.
 */
@Injectable()
export class HeldMessages {
  readonly holdMs = this.env.duration('WAYBILL_HOLD_SECONDS', 1_209_600);
  /** By a partner's id for its collections, and by a message's for its attempt. */
  private readonly waiting = new Map<string, Set<{ alarm: Alarm; rung: boolean }>>();

  constructor(
    private readonly env: Environment,
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly outbound: Outbound,
    private readonly secrets: Secrets,
    private readonly lifecycle: Lifecycle,
  ) {
    lifecycle.repeat('removing offered messages that a crash has left', SWEEP_MS, async () => {
      const left = { expiresAt: under(Date.now()) };
      if (await database.find(HeldMessage, left)) await database.write((tx) => tx.delete(HeldMessage, left));
    });
  }

  async offer(partnerId: string, request: Request, signal?: AbortSignal): Promise<Answer> {
    const [id, waitMs] = [randomUUID(), this.outbound.timeoutMs];
    const row = { id, partnerId, request: this.secrets.seal(request), answer: null, expiresAt: Date.now() + waitMs };
    await this.database.write((tx) => tx.insert(HeldMessage, [row]), EXPENDABLE);
    this.ring(`partner ${partnerId}`);
    try {
      const read = async (): Promise<Schemas['HeldAnswer'] | undefined> =>
        (await this.database.find(HeldMessage, { id }))?.answer ?? undefined;
      const answer = await this.waitFor(id, waitMs, read, () => signal?.aborted === true);
      if (!answer) {
        const why = `it was not collected within ${this.holdMs / 1000} seconds`;
        throw new SendFailure(why, 'never', { holdForMs: this.holdMs });
      }
      const { status, headers = {}, body = '' } = answer;
      return { status, ok: status < 300, headers, body: Buffer.from(body), secrets: [request.authorization ?? ''] };
    } finally {
      await this.database.write((tx) => tx.delete(HeldMessage, { id }), EXPENDABLE);
    }
  }

  async collect(
    partnerId: string,
    { answers = [], waitSeconds = 0 }: Schemas['Collection'],
    response: ServerResponse,
  ): Promise<Schemas['HeldMessage'][]> {
    if (answers.length > 0) await this.takeAnswers(partnerId, answers);
    await this.outbox.release(partnerId);
    const read = (): Promise<Schemas['HeldMessage'][] | undefined> => this.offeredTo(partnerId);
    const wait = (ms: number): ReturnType<typeof read> =>
      this.waitFor(`partner ${partnerId}`, ms, read, () => response.destroyed);
    const firstMs = Math.min(1000, waitSeconds * 1000);
    const soon = await wait(firstMs);
    if (soon || firstMs < 1000 || response.destroyed) return soon ?? [];
    // An attempt that ended just as the partner came has been set aside by now.
    await this.outbox.release(partnerId);
    return (await wait(waitSeconds * 1000 - firstMs)) ?? [];
  }

  private async takeAnswers(partnerId: string, answers: Schemas['HeldAnswer'][]): Promise<void> {
    await this.database.write(async (tx) => {
      for (const { id, status, headers, body } of answers) {
        if (await tx.update(HeldMessage, { id, partnerId, answer: null }, { answer: { id, status, headers, body } })) {
          tx.afterCommit(() => this.ring(id));
        }
      }
    }, EXPENDABLE);
  }

  private async offeredTo(partnerId: string): Promise<Schemas['HeldMessage'][] | undefined> {
    const open = { partnerId, answer: null, expiresAt: above(Date.now()) };
    const rows = await this.database.findAll(HeldMessage, open, { orderBy: 'serial', limit: MOST_MESSAGES });
    let size = 0;
    const fitting = rows.filter(({ request }, index) => (size += request.length) <= MOST_BYTES || index === 0);
    return rows.length > 0 ? fitting.map(({ id, request }) => ({ id, ...this.secrets.unseal(request) })) : undefined;
  }

  private async waitFor<T>(
    name: string,
    ms: number,
    read: () => Promise<T | undefined>,
    isOver: () => boolean,
  ): Promise<T | undefined> {
    const [waiter, began] = [{ alarm: new Alarm(), rung: true }, performance.now()];
    const waiters = this.waiting.get(name) ?? new Set();
    this.waiting.set(name, waiters.add(waiter));
    try {
      // A node that stops does not wait for a request whose caller has left, and closes its database.
      while (!isOver()) {
        const mayHaveChanged = waiter.rung || !this.database.embedded;
        waiter.rung = false;
        const [found, waited] = [mayHaveChanged ? await read() : undefined, performance.now() - began];
        if (found || waited >= ms || this.lifecycle.draining) return found;
        await waiter.alarm.wait(Math.min(ms - waited, LOOK_MS, this.database.embedded ? Infinity : 10 + waited / 4));
      }
      return undefined;
    } finally {
      if (waiters.delete(waiter) && waiters.size === 0) this.waiting.delete(name);
    }
  }

  private ring(name: string): void {
    for (const waiter of this.waiting.get(name) ?? []) {
      waiter.rung = true;
      waiter.alarm.ring();
    }
  }
}
