import type { Socket } from 'node:net';
import type { MqttClient } from 'mqtt';
import { pause } from '../../platform/lifecycle.js';
import type { Outbound } from '../../platform/outbound/outbound.js';
import { messageOf } from '../../platform/refusal.js';
import type { Clock } from '../../platform/time/clock.js';
import { type ConnectOptions, connectToBroker, outcomeOf } from '../broker-connection.js';
import type { Intake } from '../intake.js';
import type { Target } from '../target.js';
import { BatchStore } from './batch-store.js';
import type { FeedLease } from './feed-leases.js';
import { type Arrival, Inbox } from './inbox.js';
import { MessageReader } from './messages/message-reader.js';
import { StoredPackets, WINDOW } from './stored-packets.js';

/** A broker that has gone silent is noticed in one and a half times this. */
const KEEPALIVE_SECONDS = 20;
const SESSION_SECONDS = 30 * 86_400;
const FAREWELL_MS = 1000;

export const delayAfter = (failures: number): number => Math.min(50 * 2 ** failures, 10_000);

export interface Services {
  readonly outbound: Outbound;
  readonly intake: Intake;
  readonly clock: Clock;
}

/** One connection of a feed to its broker: it resumes the session, subscribes, and stores and acknowledges what comes. */
export class FeedConnection {
  /** By `performance.now()`. */
  subscribedAt: number | undefined;
  private readonly feed = this.lease.feed;
  private readonly inbox = new Inbox(new MessageReader(this.feed.settings), this.services.clock);
  /** What the broker has granted, while the subscription stands. */
  private qos: number | undefined;

  constructor(
    private readonly lease: FeedLease,
    private readonly target: Target,
    private readonly services: Services,
    private readonly signal: AbortSignal,
  ) {}

  /** Rejects with the reason why the connection ended, once what had arrived is stored. */
  async run(): Promise<void> {
    // A replica that has lost the lease must not take the session from the one that has it.
    await this.lease.write(() => ({}));
    let isResumed = false;
    const options: ConnectOptions = {
      clientId: this.feed.clientId,
      clean: false,
      keepalive: KEEPALIVE_SECONDS,
      properties: { sessionExpiryInterval: SESSION_SECONDS, receiveMaximum: WINDOW },
      prepare: (client) => {
        this.inbox.listenTo(client);
        client.once('connect', ({ sessionPresent }) => (isResumed = sessionPresent));
      },
    };
    const client = await connectToBroker(this.services.outbound, this.target, options, this.signal);
    (client.stream as Socket).setNoDelay(true);
    const ended = outcomeOf(client, undefined, this.signal, () => undefined);
    ended.catch(() => this.inbox.close());
    let storing: Promise<void> | undefined;
    try {
      const { store, topics } = await this.openSession(isResumed);
      storing = this.storeAll(store);
      await Promise.race([ended, this.subscribe(client, topics), storing]);
      await Promise.race([ended, storing.then(() => ended)]);
    } finally {
      this.qos = undefined;
      this.inbox.close();
      await storing?.catch(() => undefined);
      await hangUp(client);
    }
  }

  private async openSession(isResumed: boolean): Promise<{ store: BatchStore; topics: string[] }> {
    const { id, settings } = this.feed;
    let session!: { store: BatchStore; topics: string[] };
    await this.lease.write(async ({ hasSession, topics, counts }, tx) => {
      const packets = await StoredPackets.open(tx, id, isResumed);
      session = {
        store: new BatchStore(this.lease, this.services.intake, packets, counts.messages),
        topics: [...new Set([settings.topic, ...(isResumed ? topics : [])])],
      };
      return {
        hasSession: true,
        topics: session.topics,
        ...(hasSession && !isResumed && { sessionLostAt: Date.now() }),
      };
    });
    return session;
  }

  /** The new filter is added before the old ones are dropped, so that a topic which is in both has no gap. */
  private async subscribe(client: MqttClient, [topic, ...old]: string[]): Promise<void> {
    let qos = 0;
    await outcomeOf(client, this.services.outbound.timeoutMs, this.signal, (done) => {
      // With `rh`, a version 5 broker sends retained messages for a new subscription only.
      const granted = client.subscribeAsync(topic!, { qos: 1, rh: 1 }).then(([grant]) => (qos = grant!.qos));
      Promise.all([granted, old.length > 0 && client.unsubscribeAsync(old)]).then(
        () => done(),
        (error: unknown) => done(new Error(`the broker did not grant the subscription: ${messageOf(error)}`)),
      );
    });
    [this.qos, this.subscribedAt] = [qos, performance.now()];
    await this.noteSubscribed();
  }

  private noteSubscribed(): Promise<void> {
    const topics = [this.feed.settings.topic];
    return this.lease.write(() =>
      this.qos === undefined
        ? {}
        : { state: 'subscribed', since: Date.now(), reason: null, attempts: 0, qos: this.qos, topics },
    );
  }

  private async storeAll(store: BatchStore): Promise<void> {
    for (let batch; (batch = await this.inbox.nextBatch()).length > 0;) {
      const failures = await this.persist(store, batch);
      this.inbox.acknowledge(batch);
      if (failures > 0) await this.noteSubscribed();
    }
  }

  /** Keeps a batch until it is stored, since the broker has no copy of what came at QoS 0. Resolves to the failed tries. */
  private async persist(store: BatchStore, batch: Arrival[]): Promise<number> {
    for (let failures = 0; ;) {
      try {
        await store.store(batch);
        return failures;
      } catch (error) {
        if (this.signal.aborted) throw error;
        const reason = `the readings cannot be stored: ${messageOf(error)}`;
        await this.lease.noteFailure(reason, ++failures).catch(() => undefined);
        await pause(delayAfter(failures), this.signal);
      }
    }
  }
}

/** Lets the last acknowledgements out, but does not wait long for a broker that has gone silent. */
export async function hangUp(client: MqttClient): Promise<void> {
  if (client.connected) {
    const closed = outcomeOf(client, FAREWELL_MS, new AbortController().signal, () => client.end());
    await closed.catch(() => undefined);
  }
  client.end(true);
  client.stream.destroy();
}
