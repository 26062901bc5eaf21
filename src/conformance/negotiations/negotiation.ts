import { randomUUID } from 'node:crypto';
import type { Offer } from '../catalog/messages.js';
import type { Call, Client } from '../client.js';
import { expectJsonType, expectStatus, expectSuccess, isSuccess, jsonOf, type Received, type Reply } from '../reply.js';
import type { Settings } from '../settings.js';
import { segment } from '../text.js';
import type { Callback, Listener } from '../transfers/listener.js';
import { message, type Pids } from '../transfers/messages.js';
import { patiently, poll } from '../transfers/poll.js';
import { ensure, setUp, Skip } from '../verdicts.js';
import { identified, type Move, MOVES, negotiationError, type Role, ROLES, type State, stated } from './messages.js';

export interface Party {
  readonly client: Client;
  readonly listener: Listener;
  /** The first offer of `--dataset`, on the published terms. */
  readonly offer: Offer;
  readonly settings: Settings;
  /** The other side's messages that were waited for in vain, which happens only once. */
  readonly missed: Set<string>;
}

/** One negotiation, as the runner sees it. Until the other side names it, it is one that does not exist. */
export class Negotiation {
  private readonly key = randomUUID();
  private readonly role: (typeof ROLES)[Role];
  private readonly pids: Record<keyof Pids, string>;
  private readonly callbacks: Callback[];
  private exists = false;

  constructor(
    readonly party: Party,
    role: Role,
    /** The terms that the runner's next request, offer or agreement has. */
    public offer: Offer,
  ) {
    this.role = ROLES[role];
    this.pids = { consumerPid: `urn:uuid:${randomUUID()}`, providerPid: `urn:uuid:${randomUUID()}` };
    this.pids[this.role.own] = `urn:uuid:${this.key}`;
    this.callbacks = party.listener.inbox(this.key);
  }

  private get path(): string {
    return `/negotiations/${segment(this.pids[this.role.other])}`;
  }

  /** Sends the first request or offer as it is, valid or not. */
  async begin(changes: object = {}): Promise<Reply> {
    const [{ client, listener }, { own, other, opening }] = [this.party, this.role];
    const fields = { [own]: this.pids[own], offer: this.offer, callbackAddress: listener.url, ...changes };
    const { path, type } = MOVES[opening];
    const reply = await client.send('POST', `/negotiations/${path}`, { json: message(type, fields) });
    if (isSuccess(reply)) {
      this.pids[other] = identified[other](reply)[other];
      this.exists = true;
    }
    return reply;
  }

  read(call?: Call): Promise<Reply> {
    return this.party.client.send('GET', this.path, call);
  }

  send(move: Move, call?: Call): Promise<Reply> {
    const json = message(MOVES[move].type, { ...this.pids, ...this.fieldsOf(move) });
    return this.party.client.send('POST', `${this.path}/${MOVES[move].path}`, { json, ...call });
  }

  async open(): Promise<void> {
    await setUp(async () => expectSuccess(await this.begin()));
  }

  /** A move on the way to the state that a check needs. */
  async take(move: Move): Promise<void> {
    await setUp(async () => expectSuccess(await patiently(() => this.send(move))));
  }

  /** The callback that seems meant to be one of these messages, even if its path or its body is wrong. */
  async heard(...moves: Move[]): Promise<Callback> {
    const { settings, missed, listener } = this.party;
    const types = moves.map((move) => MOVES[move].type).join(' or ');
    const awaited = `${this.role.own} ${types}`;
    const find = (): Callback | undefined => this.callbacks.find((one) => moves.some((move) => seems(one, move)));
    const callback = await poll(missed.has(awaited) ? 0 : settings.wait, find, Boolean);
    if (callback) return callback;
    missed.add(awaited);
    throw new Skip(`no ${types} reached ${listener.url} within ${settings.wait} s (--wait)`);
  }

  /** The other side may store a move after it has answered. */
  async expectState(...expected: State[]): Promise<void> {
    const read = async (): Promise<State> => stated(expectSuccess(await this.read())).state;
    const state = await poll(this.party.settings.wait, read, (seen) =>
      [...expected, 'FINALIZED', 'TERMINATED'].includes(seen),
    );
    const side = this.role.other.replace('Pid', '');
    ensure(expected.includes(state), `the ${side} shows the negotiation as ${state}, not ${expected.join(' or ')}`);
  }

  expectPids(pids: Pids, { summary }: Received): void {
    const { own, other } = this.role;
    ensure(pids[own] === this.pids[own], `${own} should be ${this.pids[own]}, but ${summary}`);
    ensure(pids[other] === this.pids[other], `${other} differs from the one first given: ${summary}`);
  }

  expectPosted(callback: Callback, move: Move): void {
    const path = `/negotiations/${this.pids[this.role.own]}/${MOVES[move].path}`;
    const isRight = callback.method === 'POST' && callback.path.replace(/%3A/gi, ':').endsWith(path);
    ensure(isRight, `expected POST ${path}, but ${callback.summary}`);
    expectJsonType(callback);
  }

  async expectHidden(token?: string | null): Promise<void> {
    expectStatus(await this.read({ token }), 404);
    for (const move of this.role.moves) expectStatus(await this.send(move, { token }), 404);
  }

  async expectForbidden(moves: Move[], ...states: State[]): Promise<void> {
    for (const move of moves) negotiationError(expectStatus(await this.send(move), 400));
    await this.expectState(...states);
  }

  /** The other side refuses this if the negotiation is final already, which does no harm. */
  async end(): Promise<void> {
    if (this.exists) await this.send('termination').catch(() => undefined);
  }

  private fieldsOf(move: Move): object {
    if (move === 'request' || move === 'offer') return { offer: this.offer };
    if (move === 'acceptance') return { eventType: 'ACCEPTED' };
    if (move === 'finalization') return { eventType: 'FINALIZED' };
    if (move !== 'agreement') return {};
    const labels = { '@id': `urn:uuid:${randomUUID()}`, '@type': 'Agreement', timestamp: new Date().toISOString() };
    return { agreement: { assigner: this.key, assignee: this.key, ...this.offer, ...labels } };
  }
}

export function seems(callback: Callback, move: Move): boolean {
  const { path, type } = MOVES[move];
  return (
    callback.path.endsWith(`/${path}`) || (jsonOf(callback) as Record<string, unknown> | undefined)?.['@type'] === type
  );
}
