import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '../../platform/contract/documents.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { DAY } from '../../platform/time/instant.js';
import { notFound } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { describeErrorReply } from '../../platform/outbound/error-replies.js';
import { type Answer, Outbound, type OutboundRequest, Unreachable } from '../../platform/outbound/outbound.js';
import { below } from '../../platform/outbound/urls.js';
import { COURIER, type Courier, SendFailure, type Parcel } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { PublishedGazettes } from '../gazette/published-gazettes.js';
import { NotarySettings } from '../notary-settings.js';
import { Gazette, Stamp } from '../tables/gazette.table.js';
import { merge, otsFile, parseTimestamp, promisesIn, reachesBitcoin, serialise, type Timestamp } from './ots-format.js';

const GIVE_UP_MS = 30 * DAY;
const MAX_PROMISES = 8;

interface Errand extends Pick<Stamp, 'gazette' | 'calendar'> {
  readonly giveUpAt: number;
}

/** Anchors each gazette's `proof.json` in Bitcoin. Every gazette and calendar has its own lane, so none waits for another. */
@Injectable()
@Extends(COURIER)
export class CalendarStamps implements Courier<Errand, Timestamp> {
  readonly kind = 'timestamp';
  readonly patience = {
    retryForMs: GIVE_UP_MS,
    maxDelayMs: this.settings.upgradeIntervalMs,
    maxWaitMs: this.settings.upgradeIntervalMs,
  };
  private readonly errands = this.outbox.queue<Errand>(this.kind);

  constructor(
    private readonly outbox: Outbox,
    private readonly database: Database,
    private readonly gazettes: PublishedGazettes,
    private readonly outbound: Outbound,
    private readonly settings: NotarySettings,
    private readonly watch: ClockWatch,
  ) {}

  async request(tx: Transaction, { number }: Gazette): Promise<void> {
    for (const calendar of this.settings.calendars) {
      await this.queue(tx, { gazette: number, calendar, giveUpAt: Date.now() + GIVE_UP_MS }, 0);
    }
  }

  async status({ number }: Gazette): Promise<Schemas['Gazette']['stamp']> {
    const stamps = await this.database.findAll(Stamp, { gazette: number });
    if (stamps.length === 0) return 'none';
    return stamps.some(({ confirmed }) => confirmed) ? 'confirmed' : 'pending';
  }

  async file(gazette: Gazette): Promise<Buffer> {
    const stamps = await this.database.findAll(Stamp, { gazette: gazette.number });
    if (stamps.length === 0) throw notFound('no calendar has stamped this gazette');
    return otsFile(
      await this.digestOf(gazette),
      stamps.map(({ timestamp }) => parseTimestamp(timestamp)).reduce(merge),
    );
  }

  /** The first errand gets the calendar's promise. Later ones ask whether it has been kept. */
  async send({ messages: [{ payload }], signal }: Parcel<Errand>): Promise<Timestamp> {
    const { gazette, calendar } = payload;
    const digest = await this.digestOf((await this.database.find(Gazette, { number: gazette }))!);
    const known = await this.database.find(Stamp, { gazette, calendar });
    if (!known) {
      return timestampIn(
        await this.call(calendar, 'digest', { trust: 'operator', method: 'POST', body: digest, signal }),
      );
    }

    const timestamp = parseTimestamp(known.timestamp);
    for (const promise of promisesIn(timestamp, digest).slice(0, MAX_PROMISES)) {
      // A pool names one of its members, and that is not a host that the operator chose.
      const trust = new URL(promise.calendar).origin === new URL(calendar).origin ? 'operator' : 'caller';
      const path = `timestamp/${promise.commitment.toString('hex')}`;
      const answer = await this.call(promise.calendar, path, { trust, signal }).catch((error: unknown) => {
        if (!(error instanceof Unreachable && error.forbidden)) throw error;
        // It stays among the undelivered, where the metrics show it, and goes through once the operator allows the host.
        const { host } = new URL(promise.calendar);
        throw new SendFailure(
          `the calendar names ${host}, and ${error.message}; WAYBILL_OUTBOUND_ALLOW can admit it`,
          'long',
        );
      });
      if (answer.status !== 404) merge(promise.at, timestampIn(answer));
    }
    return timestamp;
  }

  async sent(tx: Transaction, { messages: [{ payload }] }: Parcel<Errand>, timestamp: Timestamp): Promise<void> {
    const { gazette, calendar, giveUpAt } = payload;
    const confirmed = reachesBitcoin(timestamp);
    await tx.delete(Stamp, { gazette, calendar });
    await tx.insert(Stamp, [{ gazette, calendar, confirmed, timestamp: serialise(timestamp) }]);
    if (!confirmed && Date.now() - this.watch.leadMs < giveUpAt) {
      await this.queue(tx, payload, this.settings.upgradeIntervalMs);
    }
  }

  failed(tx: Transaction, { messages }: Parcel<Errand>): Promise<void> {
    return this.errands.withdraw(tx, messages);
  }

  private queue(tx: Transaction, payload: Errand, delayMs: number): Promise<void> {
    const { host, pathname } = new URL(payload.calendar);
    const lane = `${payload.gazette} ${host}${pathname}`;
    return this.errands.add(tx, [{ lane, peer: host, ref: lane, payload, dueAt: Date.now() + delayMs }]);
  }

  private call(calendar: string, path: string, request: OutboundRequest): Promise<Answer> {
    return this.outbound.send(below(calendar, path), {
      ...request,
      headers: { accept: 'application/vnd.opentimestamps.v1' },
    });
  }

  private async digestOf(gazette: Gazette): Promise<Buffer> {
    return createHash('sha256')
      .update(await this.gazettes.file(gazette, 'proof.json'))
      .digest();
  }
}

/** Whatever a calendar gets wrong today it may get right tomorrow, so no failure here is final. */
function timestampIn(answer: Answer): Timestamp {
  if (!answer.ok) throw new SendFailure(describeErrorReply(answer), 'long');
  return parseTimestamp(answer.body);
}
