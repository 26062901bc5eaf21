import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Rows } from '../database/rows.js';
import { Transaction } from '../database/transaction.js';

/** The `lease` of a message that waits for its peer to come and collect it. */
export const HELD = 'held';
/** Its `lastError`, which stays while it is offered again. */
export const HELD_WORDS = 'it is held until the partner collects it';

/** A message that is owed. It is deleted once it has been sent. */
@Entity('outbox')
export class Message<Payload = unknown> {
  @PrimaryGeneratedColumn() serial!: number;
  /** Names the courier. */
  @Column('varchar') kind!: string;
  /** The messages of one lane go in order, one parcel at a time. */
  @Column('varchar') lane!: string;
  /** Lanes to one peer share a limit on concurrent sends. */
  @Column('varchar') peer!: string;
  /** What the message is about, for finding it again. */
  @Column('varchar') ref!: string;
  @Column('simple-json', { nullable: true }) payload!: Payload;
  /** When it was first due. */
  @Column('bigint') queuedAt!: number;
  @Column('bigint') dueAt!: number;
  @Column('bigint') attempts!: number;
  /** The attempts that were refused in a way that is retried briefly. */
  @Column('bigint') refusals!: number;
  @Column('text', { nullable: true }) lastError!: string | null;
  /** Given up on. It stays visible, and no longer holds up its lane. */
  @Column('boolean') failed!: boolean;
  /** The peer may have seen it. This is stored before each send, so it survives a crash, unless the courier ignores it. */
  @Column('boolean') exposed!: boolean;
  @Column('varchar') lease!: string;
  @Column('bigint') leaseUntil!: number;
}

export const bySerial = (messages: readonly Message[]): { serial: number[] } => ({
  serial: messages.map(({ serial }) => serial),
});

/** Ends the messages' lease after an attempt that failed. */
export async function countAttempt(
  tx: Transaction,
  messages: readonly Message[],
  { refused, dueAt, error }: { refused: boolean; dueAt: number; error: string },
): Promise<void> {
  await tx.execute(
    "UPDATE outbox SET lease = '', leaseUntil = 0, attempts = attempts + 1, refusals = refusals + ?, dueAt = ?, lastError = ?",
    [Number(refused), dueAt, error.slice(0, 1000)],
    bySerial(messages),
  );
}

export type LaneHead = Pick<Message, 'lane' | 'peer' | 'dueAt' | 'attempts' | 'lease' | 'leaseUntil'>;

/** The pending messages of the lanes after this one, in order, without their payloads. */
export function pendingAfter(source: Rows, kind: string, lane: string, limit: number): Promise<LaneHead[]> {
  return source.columns<LaneHead>(
    `SELECT lane, peer, dueAt, attempts, lease, leaseUntil FROM outbox WHERE kind = ? AND failed = 0 AND lane > ? ORDER BY lane, serial LIMIT ${limit}`,
    [kind, lane],
  );
}

interface LaneBacklog {
  readonly pending: number;
  readonly failed: number;
  readonly oldest: number | null;
  readonly lastError: string | null;
}

/** One statement, so that all its parts are of the same moment. The error is the next message's, or else the last failed one's. */
export async function backlogOf(source: Rows, kind: string, lane: string): Promise<LaneBacklog> {
  const [pending, failed] = [0, 1].map((flag) => `FROM outbox WHERE kind = ? AND failed = ${flag} AND lane = ?`);
  const [row] = await source.columns<LaneBacklog>(
    `SELECT (SELECT COUNT(*) ${pending}) AS pending, (SELECT COUNT(*) ${failed}) AS failed,
       (SELECT queuedAt ${pending} ORDER BY serial LIMIT 1) AS oldest,
       COALESCE((SELECT lastError ${pending} ORDER BY serial LIMIT 1), (SELECT lastError ${failed} ORDER BY serial DESC LIMIT 1)) AS lastError`,
    Array.from({ length: 5 }, () => [kind, lane]).flat(),
  );
  return row!;
}

const REFS_PER_QUERY = 100;

/** Those of `refs` that have such a message. The search for each ends at its first, however many lanes owe it. */
export async function refsWith(
  source: Rows,
  kind: string,
  refs: readonly string[],
  { failed = false } = {},
): Promise<Set<string>> {
  const exists = `EXISTS (SELECT 1 FROM outbox ${source.using('outbox_by_ref')} WHERE ref = ? AND kind = ?${failed ? ' AND failed = 1' : ''})`;
  const found = new Set<string>();
  // Mostly none has, which one search for all of them shows sooner.
  if (refs.length > 1 && !(await source.find(Message, { ref: refs, kind }, { index: 'outbox_by_ref' }))) return found;
  for (let first = 0; first < refs.length; first += REFS_PER_QUERY) {
    const some = refs.slice(first, first + REFS_PER_QUERY);
    const row = await source.summary(
      `SELECT ${some.map((_, index) => `${exists} AS r${index}`).join(', ')}`,
      some.flatMap((ref) => [ref, kind]),
    );
    for (const [index, ref] of some.entries()) if (row[`r${index}`]) found.add(ref);
  }
  return found;
}
