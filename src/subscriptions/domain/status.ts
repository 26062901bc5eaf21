import type { Schemas } from '#generated/index.js';
import { counted } from '../../evidence/counted.js';
import { DAY, iso } from '../../platform/time/instant.js';

export type Code = Schemas['SubscriptionCode'];
type Trouble = Schemas['SubscriptionTrouble'];

const MAX_REASON_LENGTH = 2000;
const FILES_NAMED = 5;
/** These go along with any state. Every other trouble keeps the data from arriving. */
const ASIDE: Code[] = ['silent', 'files-not-landed', 'gap', 'record-refused'];

/** What the last step found. */
export interface Finding {
  readonly state: Schemas['SubscriptionState'];
  readonly code?: Code;
  readonly reason?: string;
  /** The operator should know of it. Without this, a wait is taken to be an ordinary one. */
  readonly troubling?: boolean;
  readonly offered?: Schemas['PartnerOffer'][];
}

export interface Status extends Omit<Finding, 'troubling'> {
  readonly troubles: Trouble[];
}

/** Ends a step that cannot go on for now. */
export class Obstacle extends Error {
  constructor(
    readonly finding: Finding,
    /** `poll`: only this node's own records need to change. `retry`: the next step asks the provider again. */
    readonly next: 'poll' | 'retry',
    readonly retryAfterMs = 0,
  ) {
    super(finding.reason);
  }
}

/** The provider has yet to act. */
export const awaiting = (code: Code, reason: string, troubling = false): Obstacle =>
  new Obstacle({ state: 'waiting', code, reason, troubling }, 'poll');

/** An attempt has failed. It becomes a trouble if the next ones fail too. */
export const failure = (code: Code, reason: string, retryAfterMs?: number): Obstacle =>
  new Obstacle({ state: 'waiting', code, reason }, 'retry', retryAfterMs);

export const needsOperator = (code: Code, reason: string, offered?: Finding['offered']): Obstacle =>
  new Obstacle({ state: 'stopped', code, reason, troubling: true, offered }, 'poll');

/** What else can be wrong with a subscription. */
export interface Circumstances {
  readonly halted: boolean;
  readonly silenceSeconds: number | undefined;
  /** The last delivery, or when one was first expected. */
  readonly quietSince: number;
  readonly unlanded: { readonly count: number; readonly files: Schemas['UnlandedFile'][] } | undefined;
  /** Those that the operator has not acknowledged. */
  readonly losses: Schemas['SubscriptionLoss'][];
}

export function statusAfter(before: Status, finding: Finding, circumstances: Circumstances, now: number): Status {
  const { troubling, ...found } = { ...finding, reason: finding.reason?.slice(0, MAX_REASON_LENGTH) };
  // Each new attempt passes through ordinary waits, which must not look like a recovery.
  const lasting = finding.state === 'waiting' ? before.troubles.filter(({ code }) => !ASIDE.includes(code)) : [];
  const troubles = [
    ...(troubling ? [{ code: found.code!, reason: found.reason! }] : lasting),
    ...(circumstances.halted ? [] : troublesAside(circumstances, now)),
  ];
  const sinceOf = (code: Code): string => before.troubles.find((trouble) => trouble.code === code)?.since ?? iso(now);
  return { ...found, troubles: troubles.map(({ code, reason }) => ({ code, reason, since: sinceOf(code) })) };
}

function troublesAside(circumstances: Circumstances, now: number): Omit<Trouble, 'since'>[] {
  const { silenceSeconds = Infinity, quietSince, unlanded, losses } = circumstances;
  const troubles: Omit<Trouble, 'since'>[] = [];
  if (unlanded) troubles.push({ code: 'files-not-landed', reason: describeUnlanded(unlanded) });
  for (const code of ['gap', 'record-refused'] as const) {
    const last = losses.findLast((loss) => loss.code === code && now - Date.parse(loss.at) < DAY);
    if (last) troubles.push({ code, reason: last.reason });
  }
  if (now - quietSince > silenceSeconds * 1000) {
    const expected = `something is expected every ${counted(silenceSeconds, 'second')}`;
    troubles.push({ code: 'silent', reason: `the dataset has been silent since ${iso(quietSince)}, and ${expected}` });
  }
  return troubles;
}

export function describeUnlanded({ count, files }: NonNullable<Circumstances['unlanded']>): string {
  const named = files.slice(0, FILES_NAMED).map(({ path, reason }) => `${JSON.stringify(path)} (${reason})`);
  const others = count > named.length ? `, and ${count - named.length} more` : '';
  return `${counted(count, 'file')} did not land: ${named.join(', ')}${others}`.slice(0, MAX_REASON_LENGTH);
}

/** What the other side, or this node, gave as its reason for a move. */
export function reasonOf({ reason, code }: Pick<Schemas['HistoryEntry'], 'reason' | 'code'>): string {
  const given = reason?.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join('; ');
  return given ?? code ?? 'no reason was given';
}

/** Whether this node's operator made a move, or caused it by removing the partner. */
export const isOperators = (move: Pick<Schemas['HistoryEntry'], 'by' | 'actor' | 'code'> | undefined): boolean =>
  move?.by === 'consumer' && (move.actor !== undefined || move.code === 'partner-removed');
