import type { Client } from '../client.js';
import { expectSuccess, isRefusal, isSuccess, type Reply } from '../reply.js';
import type { Settings } from '../settings.js';
import { CannotRun, Failure, setUp, Skip } from '../verdicts.js';
import type { Callback, Listener } from './listener.js';
import { identified, message, type Move, MOVES, type State } from './messages.js';
import { patiently, poll } from './poll.js';
import { Transfer } from './transfer.js';

/** How long a provider's message that crossed ours gets to arrive. */
const CROSSING_SECONDS = 0.25;

/** Plays the consumer, and brings transfers into the state that a check needs. */
export class Consumer {
  private readonly transfers: Transfer[] = [];
  private admitted = false;
  /** Whether the provider starts what is requested under the agreement. It is waited for in vain only once. */
  private starts: boolean | undefined;

  constructor(
    readonly client: Client,
    readonly settings: Settings,
    readonly listener: Listener,
  ) {}

  draft(): Transfer {
    const transfer = new Transfer(this.client, this.listener, this.settings.wait);
    this.transfers.push(transfer);
    return transfer;
  }

  /** Sends a request as it is, valid or not. */
  async post(transfer: Transfer, changes: object = {}): Promise<Reply> {
    const { agreement: agreementId, format, dataAddress } = this.settings;
    const { consumerPid, callbackAddress } = transfer;
    const fields = { consumerPid, agreementId, format, dataAddress, callbackAddress, ...changes };
    const json = message('TransferRequestMessage', fields);
    const reply = await this.client.send('POST', '/transfers/request', { json });
    if (isSuccess(reply)) {
      transfer.providerPid = identified(reply).providerPid;
      transfer.isOpen = this.admitted = true;
    }
    return reply;
  }

  /** Sends a valid request. A provider is free to refuse one, but then there is nothing to check. */
  async request(transfer: Transfer, changes?: object): Promise<Reply> {
    const reply = await this.post(transfer, changes);
    if (this.admitted || !isRefusal(reply)) return reply;
    throw new CannotRun(
      `the provider must accept --token, --agreement, --format and callbacks to ${this.listener.url}, but ${reply.summary}`,
    );
  }

  /** A new transfer, which the provider may or may not start. */
  async opened(transfer = this.draft(), changes?: object): Promise<Transfer> {
    await setUp(async () => expectSuccess(await this.request(transfer, changes)));
    return transfer;
  }

  /** The provider's start message. */
  async startOf(transfer: Transfer): Promise<Callback> {
    const { wait } = this.settings;
    const heard = (callback?: Callback): unknown => callback ?? this.listener.heardPlainHttp;
    const first = await poll(this.starts === false ? 0 : wait, () => transfer.callbacks[0], heard);
    this.starts ??= first !== undefined;
    if (!first) throw new Skip(`no start reached ${this.listener.url} within ${wait} s (--wait)`);
    if ((first.move ?? 'start') !== 'start') throw new Skip(`the transfer was not started: ${first.summary}`);
    return first;
  }

  async inState(state: State): Promise<Transfer> {
    if (state === 'REQUESTED') return this.unstarted();
    if (state === 'SUSPENDED') return this.moved(await this.inState('STARTED'), 'suspension');
    if (state === 'COMPLETED') return this.moved(await this.inState('STARTED'), 'completion');
    if (state === 'TERMINATED') return this.moved(await this.opened(), 'termination');
    const transfer = await this.opened();
    await this.startOf(transfer);
    await setUp(() => transfer.expectState('STARTED'));
    return transfer;
  }

  /** Runs a check, and ends the transfers that it leaves. */
  async play(check: () => Promise<void> | void): Promise<void> {
    try {
      await check();
    } catch (error) {
      throw (error instanceof Failure && (await this.interference())) || error;
    } finally {
      for (const transfer of this.transfers.splice(0)) {
        if (transfer.isOpen) await transfer.send('termination').catch(() => undefined);
      }
    }
  }

  /** The provider may move a transfer whenever it likes, and then a check's premise is gone. */
  private async interference(): Promise<Skip | undefined> {
    const relied = this.transfers.filter(({ expected }) => expected);
    if (relied.length === 0) return undefined;
    const unasked = (): Callback | undefined =>
      relied.flatMap(({ callbacks, expected }) =>
        callbacks.filter(({ move = 'start' }) => move !== 'start' || expected === 'REQUESTED'),
      )[0];
    const callback = await poll(CROSSING_SECONDS, unasked, Boolean);
    return callback && new Skip(`the provider moved the transfer itself: ${callback.summary}`);
  }

  private async unstarted(): Promise<Transfer> {
    const { idleAgreement, agreement } = this.settings;
    if (!idleAgreement && this.starts === undefined) {
      const trial = await this.opened();
      await this.startOf(trial).catch(() => undefined);
    }
    if (!idleAgreement && this.starts) {
      throw new Skip('the provider starts transfers at once: give an --idle-agreement, whose transfers stay requested');
    }
    const transfer = await this.opened(this.draft(), { agreementId: idleAgreement ?? agreement });
    await setUp(() => transfer.expectState('REQUESTED'));
    return transfer;
  }

  private moved(transfer: Transfer, move: Move): Promise<Transfer> {
    return setUp(async () => {
      expectSuccess(await patiently(() => transfer.send(move)));
      await transfer.expectState(MOVES[move].to);
      return transfer;
    });
  }
}
