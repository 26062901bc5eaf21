import { randomUUID } from 'node:crypto';
import type { Offer } from '../catalog/messages.js';
import type { Call, Client } from '../client.js';
import { expectSuccess, isSuccess, jsonOf, type Received, type Reply } from '../reply.js';
import type { Settings } from '../settings.js';
import { segment } from '../text.js';
import type { Callback, Listener } from '../transfers/listener.js';
import { message, type Pids } from '../transfers/messages.js';
import { patiently, poll } from '../transfers/poll.js';
import { ensure, setUp, Skip } from '../verdicts.js';
import { identified, type Move, MOVES, type State, stated } from './messages.js';

export interface Consumer {
  readonly client: Client;
  readonly listener: Listener;
  readonly offer: Offer;
  readonly settings: Settings;
  /** The provider's messages that were waited for in vain, which happens only once. */
  readonly missed: Set<string>;
}

/** One negotiation, as its consumer sees it. Until the provider names it, it is one that does not exist. */
export class Negotiation {
  private readonly key = randomUUID();
  readonly consumerPid = `urn:uuid:${this.key}`;
  private providerPid = `urn:uuid:${randomUUID()}`;
  private exists = false;
  private readonly callbacks: Callback[];

  constructor(readonly consumer: Consumer) {
    this.callbacks = consumer.listener.inbox(this.key);
  }

  private get path(): string {
    return `/negotiations/${segment(this.providerPid)}`;
  }

  /** Sends the first request as it is, valid or not. */
  async request(changes: object = {}): Promise<Reply> {
    const { client, listener, offer } = this.consumer;
    const fields = { consumerPid: this.consumerPid, offer, callbackAddress: listener.url, ...changes };
    const json = message('ContractRequestMessage', fields);
    const reply = await client.send('POST', '/negotiations/request', { json });
    if (isSuccess(reply)) {
      this.providerPid = identified(reply).providerPid;
      this.exists = true;
    }
    return reply;
  }

  read(call?: Call): Promise<Reply> {
    return this.consumer.client.send('GET', this.path, call);
  }

  send(move: Move, call?: Call): Promise<Reply> {
    const { path, type, fields } = MOVES[move];
    const json = message(type, { consumerPid: this.consumerPid, providerPid: this.providerPid, ...fields });
    return this.consumer.client.send('POST', `${this.path}/${path}`, { json, ...call });
  }

  async open(): Promise<void> {
    await setUp(async () => expectSuccess(await this.request()));
  }

  /** The provider's agreement. A provider is free to answer otherwise, but then there is nothing to check. */
  async agreement(): Promise<Callback> {
    await this.open();
    return this.heard('agreement', 'ContractAgreementMessage');
  }

  /** The provider's event after a verification. */
  async finalization(): Promise<Callback> {
    await this.bringTo('AGREED');
    await setUp(async () => expectSuccess(await patiently(() => this.send('verification'))));
    return this.heard('events', 'ContractNegotiationEventMessage');
  }

  async bringTo(state: 'AGREED' | 'FINALIZED' | 'TERMINATED'): Promise<void> {
    if (state === 'AGREED') {
      await this.agreement();
    } else if (state === 'FINALIZED') {
      await this.finalization();
    } else {
      await this.bringTo('AGREED');
      await setUp(async () => expectSuccess(await patiently(() => this.send('termination'))));
    }
    await setUp(() => this.expectState(state));
  }

  /** A provider may store a move after it has answered. */
  async expectState(...expected: State[]): Promise<void> {
    const read = async (): Promise<State> => stated(expectSuccess(await this.read())).state;
    const state = await poll(this.consumer.settings.wait, read, (seen) =>
      [...expected, 'FINALIZED', 'TERMINATED'].includes(seen),
    );
    ensure(expected.includes(state), `the provider shows the negotiation as ${state}, not ${expected.join(' or ')}`);
  }

  expectPids({ consumerPid, providerPid }: Pids, { summary }: Received): void {
    ensure(consumerPid === this.consumerPid, `consumerPid should be ${this.consumerPid}, but ${summary}`);
    ensure(providerPid === this.providerPid, `providerPid differs from the one first given: ${summary}`);
  }

  /** A provider refuses this if the negotiation is final already, which does no harm. */
  async end(): Promise<void> {
    if (this.exists) await this.send('termination').catch(() => undefined);
  }

  /** The callback that seems meant to be this message, even if its path or its body is wrong. */
  private async heard(path: string, type: string): Promise<Callback> {
    const { settings, missed, listener } = this.consumer;
    const { wait } = settings;
    const isIt = (callback: Callback): boolean =>
      callback.path.endsWith(`/${path}`) || (jsonOf(callback) as { '@type'?: unknown } | undefined)?.['@type'] === type;
    const callback = await poll(missed.has(type) ? 0 : wait, () => this.callbacks.find(isIt), Boolean);
    if (callback) return callback;
    missed.add(type);
    throw new Skip(`no ${type} reached ${listener.url} within ${wait} s (--wait)`);
  }
}
