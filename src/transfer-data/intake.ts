import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '../platform/contract/documents.js';
import { DailyQuotas } from '../platform/limits/daily-quotas.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { WriteBatch } from '../platform/database/write-batch.js';
import { canonical } from '../platform/json/canonical.js';
import { invalid, Refusal, throttled } from '../platform/refusal.js';
import { Shares } from '../platform/limits/shares.js';
import { ExtensionPoint, Extensions } from '../platform/extensions.js';
import { Clock } from '../platform/time/clock.js';
import { DestinationBacklog } from './destinations/destination-backlog.js';
import { type Expansion, rowsOf } from './domain/expansion.js';
import { isNumeric, type Reading, selects } from './domain/measurement.js';
import { utcTimestamp } from './domain/time.js';
import { type Comparison, withoutStored } from './duplicates.js';
import type { Submission } from './input/submission.js';
import { MeasurementIds } from './measurement-ids.js';
import { Destination } from './tables/destination.table.js';
import { IdempotencyKey } from './tables/idempotency-key.table.js';
import { Measurement, newMeasurement } from './tables/measurement.table.js';

interface Owned {
  readonly owner: string;
  readonly readings: Reading[];
  readonly key?: Pick<IdempotencyKey, 'id' | 'bodyDigest'>;
  /** The operator has asked a partner for them, so they cost no quota. */
  readonly received?: boolean;
  readonly importSerial?: number;
}

type Accepted = Pick<IdempotencyKey, 'firstId' | 'acceptedAt'>;

/** Is told in each transaction that stores measurements, once no other intake can commit before it. */
export const INTAKE_LISTENER = new ExtensionPoint<{
  accepted(tx: Transaction, readings: readonly Reading[]): Promise<void>;
}>();

/** The rows that may wait for the database. A sender who hangs up leaves them behind, so its share of requests does not bound them. */
const MAX_WAITING_ROWS = 100_000;

const digest = (value: unknown): string => createHash('sha256').update(canonical(value)).digest('base64url');

/** Takes measurements in. Concurrent submissions share one transaction. */
@Injectable()
export class Intake {
  private readonly waiting = new Shares(MAX_WAITING_ROWS);
  private readonly batch = new WriteBatch<Owned, Accepted>(this.database, (tx, submissions) =>
    this.store(tx, submissions),
  );

  constructor(
    private readonly database: Database,
    private readonly ids: MeasurementIds,
    private readonly pending: DestinationBacklog,
    private readonly clock: Clock,
    private readonly extensions: Extensions,
    private readonly quotas: DailyQuotas,
  ) {}

  async submit(
    owner: string,
    submission: Submission,
    idempotencyKey?: string,
  ): Promise<Schemas['Acceptance'] | Schemas['PartialAcceptance']> {
    const { form, refused, skipDuplicates, content } = submission;
    if (skipDuplicates && idempotencyKey !== undefined) {
      throw invalid('Idempotency-Key cannot go with duplicates=skip, which makes a repeat safe by itself');
    }
    const key =
      idempotencyKey === undefined ? undefined : { id: digest([owner, idempotencyKey]), bodyDigest: digest(content()) };
    const given = { owner, readings: submission.readings, key };
    const { firstId, acceptedAt, readings = given.readings } = await this.storeInTurn(given, submission);

    const timestamp = utcTimestamp(acceptedAt / 1000);
    const accepted = readings.map(({ sensorId }, index) => ({
      transferId: firstId + index,
      status: 'accepted' as const,
      timestamp,
      sensorId,
    }));
    if (form === 'account') return { accepted, refused, duplicates: given.readings.length - readings.length };
    return form === 'array' ? accepted : accepted[0]!;
  }

  /** Stores those of a partner's records that are not stored yet, with the partner as their system, and counts them. */
  async receive(tx: Transaction, partnerId: string, readings: Reading[]): Promise<number> {
    return (await this.storeNew(tx, { owner: partnerId, readings, received: true })).readings.length;
  }

  /** Stores readings that the operator has had the node collect, so they cost no quota. */
  async add(tx: Transaction, owner: string, readings: Reading[]): Promise<void> {
    await this.store(tx, [{ owner, readings, received: true }]);
  }

  private storeInTurn(given: Owned, { expansion, skipDuplicates }: Submission): Promise<Accepted & Partial<Owned>> {
    return this.inTurn(given, expansion, (rows) =>
      skipDuplicates ? this.database.write((tx) => this.storeNew(tx, given)) : this.batch.add(given, rows),
    );
  }

  /** Runs `store` if the owner has room among the rows that wait for the database. */
  async inTurn<T>(given: Owned, { bytes }: Expansion, store: (rows: number) => Promise<T>): Promise<T> {
    const [holder, rows] = [[given.owner], rowsOf(given.readings.length, bytes)];
    if (!this.waiting.take(holder, rows)) throw throttled('the database is behind; try again shortly');
    try {
      return await store(rows);
    } finally {
      this.waiting.release(holder, rows);
    }
  }

  /** Stores the readings that are not there yet. */
  async storeNew(
    tx: Transaction,
    given: Owned,
    comparison: Comparison = { systems: [given.owner] },
  ): Promise<Accepted & Pick<Owned, 'readings'>> {
    // Holds off all other intake, a second run of the same import included.
    await this.ids.take(tx, 0);
    const readings = await withoutStored(tx, given.readings, comparison);
    const [accepted] = await this.store(tx, [{ ...given, readings }]);
    if (accepted instanceof Refusal) throw accepted;
    return { ...accepted!, readings };
  }

  private async store(tx: Transaction, submissions: Owned[]): Promise<(Accepted | Refusal)[]> {
    const keyIds = submissions.filter(({ key }) => key).map(({ key }) => key!.id);
    // If another replica stores one of these keys meanwhile, the insert below loses, and this runs again.
    const known = new Map((await tx.findAll(IdempotencyKey, { id: keyIds })).map((key) => [key.id, key]));
    const { fresh, refused } = await this.admit(tx, submissions, new Set(known.keys()));

    const readings = ([] as Reading[]).concat(...fresh.map((submission) => submission.readings));
    const lastId = await this.ids.take(tx, readings.length);
    const destinations = await tx.findAll(Destination, {});
    for (const listener of this.extensions.all(INTAKE_LISTENER)) await listener.accepted(tx, readings);
    let nextId = lastId - readings.length + 1;
    const acceptedAt = this.clock.now();
    const accepted = new Map<Owned, Accepted>();
    const keys: IdempotencyKey[] = [];
    for (const submission of fresh) {
      accepted.set(submission, { firstId: nextId, acceptedAt });
      if (submission.key) keys.push({ ...submission.key, firstId: nextId, acceptedAt });
      nextId += submission.readings.length;
    }
    await tx.insert(IdempotencyKey, keys);
    await this.insert(tx, accepted, destinations);

    for (const key of keys) known.set(key.id, key);
    return submissions.map((submission) => {
      if (refused.has(submission)) return refused.get(submission)!;
      const first = submission.key && known.get(submission.key.id);
      if (!first) return accepted.get(submission)!;
      return first.bodyDigest === submission.key?.bodyDigest
        ? first
        : invalid('Idempotency-Key was used for a different body');
    });
  }

  /** Leaves out repeats, which cost no quota, and what is past its owner's quota. */
  private async admit(
    tx: Transaction,
    submissions: Owned[],
    claimed: Set<string>,
  ): Promise<{ fresh: Owned[]; refused: Map<Owned, Refusal> }> {
    const [fresh, refused] = [[] as Owned[], new Map<Owned, Refusal>()];
    for (const submission of submissions) {
      const { owner, readings, key, received } = submission;
      if (key && claimed.has(key.id)) continue;
      const refusal = received ? undefined : await this.quotas.take(tx, 'measurements', owner, readings.length);
      if (refusal) {
        refused.set(submission, refusal);
      } else {
        fresh.push(submission);
        if (key) claimed.add(key.id);
      }
    }
    return { fresh, refused };
  }

  private async insert(tx: Transaction, accepted: Map<Owned, Accepted>, destinations: Destination[]): Promise<void> {
    const rows: Measurement[] = [];
    const owed: { destinationId: string; measurementId: number }[] = [];
    for (const [{ owner, readings, importSerial }, { firstId, acceptedAt }] of accepted) {
      for (const [index, reading] of readings.entries()) {
        const id = firstId + index;
        const matching = destinations.filter(
          (destination) => selects(destination, reading) && (destination.format === 'senml' || isNumeric(reading)),
        );
        const status = matching.length > 0 ? 'pending' : 'completed';
        rows.push(newMeasurement(reading, id, owner, acceptedAt, status, importSerial));
        for (const destination of matching) owed.push({ destinationId: destination.id, measurementId: id });
      }
    }
    await tx.insert(Measurement, rows);
    await this.pending.add(tx, owed);
  }
}
