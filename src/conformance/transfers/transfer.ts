import { randomUUID } from 'node:crypto';
import type { Call, Client } from '../client.js';
import { expectSuccess, isSuccess, type Received, type Reply } from '../reply.js';
import { segment } from '../text.js';
import { ensure } from '../verdicts.js';
import type { Callback, Listener } from './listener.js';
import { isFinal, message, type Move, MOVES, type Pids, type State, stated } from './messages.js';
import { poll } from './poll.js';

/** One transfer, as its consumer sees it. Until the provider names it, it is one that does not exist. */
export class Transfer {
  readonly key = randomUUID();
  readonly consumerPid = `urn:uuid:${this.key}`;
  providerPid = `urn:uuid:${randomUUID()}`;
  /** It exists at the provider, and this side has not ended it. */
  isOpen = false;
  /** The state that a check relies on, if any. */
  expected: State | undefined;
  readonly callbacks: Callback[];
  readonly callbackAddress: string;

  constructor(
    private readonly client: Client,
    listener: Listener,
    private readonly waitSeconds: number,
  ) {
    this.callbacks = listener.inbox(this.key);
    this.callbackAddress = `${listener.url}/${this.key}`;
  }

  private get path(): string {
    return `/transfers/${segment(this.providerPid)}`;
  }

  read(call?: Call): Promise<Reply> {
    return this.client.send('GET', this.path, call);
  }

  async send(move: Move, call?: Call): Promise<Reply> {
    const { consumerPid, providerPid } = this;
    const json = message(MOVES[move].type, { consumerPid, providerPid });
    const reply = await this.client.send('POST', `${this.path}/${move}`, { json, ...call });
    if (isSuccess(reply) && isFinal(MOVES[move].to)) this.isOpen = false;
    return reply;
  }

  /** A provider may store a move after it has answered. */
  async expectState(expected: State): Promise<void> {
    this.expected = expected;
    const read = async (): Promise<State> => stated(expectSuccess(await this.read())).state;
    const state = await poll(this.waitSeconds, read, (seen) => seen === expected || isFinal(seen));
    ensure(state === expected, `the provider shows the transfer as ${state}, not ${expected}`);
  }

  expectPids({ consumerPid, providerPid }: Pids, { summary }: Received): void {
    ensure(consumerPid === this.consumerPid, `consumerPid should be ${this.consumerPid}, but ${summary}`);
    ensure(providerPid === this.providerPid, `providerPid differs from the one first given: ${summary}`);
  }
}
