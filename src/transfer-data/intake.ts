import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '../platform/contract/documents.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { WriteBatch } from '../platform/database/write-batch.js';
import { canonical } from '../platform/domain/canonical.js';
import { invalid, type Refusal } from '../platform/domain/refusal.js';
import { ExtensionPoint, Extensions } from '../platform/extensions.js';
import { Clock } from '../platform/time/clock.js';
import { PendingDeliveries } from './destinations/pending-deliveries.js';
import { type Reading, readingOf, selects, utcTimestamp } from './domain/measurement.js';
import { resolvePack } from './domain/senml.js';
import { MeasurementIds } from './measurement-ids.js';
import { Destination } from './tables/destination.table.js';
import { IdempotencyKey } from './tables/idempotency-key.table.js';
import { Measurement } from './tables/measurement.table.js';

interface Submission {
  readonly owner: string;
  readonly readings: Reading[];
  readonly key?: Pick<IdempotencyKey, 'id' | 'bodyDigest'>;
}

type Accepted = Pick<IdempotencyKey, 'firstId' | 'acceptedAt'>;

/** Is told in each transaction that stores measurements. */
export const INTAKE_LISTENER = new ExtensionPoint<{
  accepted(tx: Transaction, readings: readonly Reading[]): Promise<void>;
}>();

const digest = (value: unknown): string => createHash('sha256').update(canonical(value)).digest('base64url');

/** Takes measurements in. Concurrent submissions share one transaction. */
@Injectable()
export class Intake {
  private readonly batch = new WriteBatch<Submission, Accepted>(this.database, (tx, submissions) =>
    this.store(tx, submissions),
  );

  constructor(
    private readonly database: Database,
    private readonly ids: MeasurementIds,
    private readonly pending: PendingDeliveries,
    private readonly clock: Clock,
    private readonly extensions: Extensions,
  ) {}

  async submit(
    owner: string,
    body: Schemas['Submission'],
    idempotencyKey: string | undefined,
  ): Promise<Schemas['Acceptance']> {
    const readings = Array.isArray(body) ? resolvePack(body, this.clock.now() / 1000) : [readingOf(body)];
    const key =
      idempotencyKey === undefined ? undefined : { id: digest([owner, idempotencyKey]), bodyDigest: digest(body) };
    const { firstId, acceptedAt } = await this.batch.add({ owner, readings, key }, readings.length);

    const timestamp = utcTimestamp(acceptedAt / 1000);
    const responses = readings.map(({ sensorId }, index) => ({
      transferId: firstId + index,
      status: 'accepted' as const,
      timestamp,
      sensorId,
    }));
    return Array.isArray(body) ? responses : responses[0]!;
  }

  private async store(tx: Transaction, submissions: Submission[]): Promise<(Accepted | Refusal)[]> {
    const keyIds = submissions.flatMap(({ key }) => key?.id ?? []);
    // If another replica stores one of these keys meanwhile, the insert below loses, and this runs again.
    const known = new Map((await tx.findAll(IdempotencyKey, { id: keyIds })).map((key) => [key.id, key]));
    const claimed = new Set(known.keys());
    const fresh = submissions.filter(({ key }) => !key || (!claimed.has(key.id) && claimed.add(key.id)));

    const count = fresh.reduce((sum, { readings }) => sum + readings.length, 0);
    let nextId = (await this.ids.take(tx, count)) - count + 1;
    const acceptedAt = this.clock.now();
    const accepted = new Map<Submission, Accepted>();
    const keys: IdempotencyKey[] = [];
    for (const submission of fresh) {
      accepted.set(submission, { firstId: nextId, acceptedAt });
      if (submission.key) keys.push({ ...submission.key, firstId: nextId, acceptedAt });
      nextId += submission.readings.length;
    }
    await tx.insert(IdempotencyKey, keys);
    await this.insert(tx, accepted);

    for (const key of keys) known.set(key.id, key);
    return submissions.map((submission) => {
      const first = submission.key && known.get(submission.key.id);
      if (!first) return accepted.get(submission)!;
      return first.bodyDigest === submission.key?.bodyDigest
        ? first
        : invalid('Idempotency-Key was used for a different body');
    });
  }

  private async insert(tx: Transaction, accepted: Map<Submission, Accepted>): Promise<void> {
    const destinations = await tx.findAll(Destination, {});
    const rows: Measurement[] = [];
    const owed: { destinationId: string; measurementId: number }[] = [];
    for (const [{ owner, readings }, { firstId, acceptedAt }] of accepted) {
      for (const [index, reading] of readings.entries()) {
        const id = firstId + index;
        const matching = destinations.filter((destination) => selects(destination, reading));
        const status = matching.length > 0 ? 'pending' : 'completed';
        rows.push({ id, owner, acceptedAt, status, delivered: false, shared: false, ...reading });
        for (const destination of matching) owed.push({ destinationId: destination.id, measurementId: id });
      }
    }
    await tx.insert(Measurement, rows);
    await this.pending.add(tx, owed);
    for (const listener of this.extensions.all(INTAKE_LISTENER)) await listener.accepted(tx, rows);
  }
}
