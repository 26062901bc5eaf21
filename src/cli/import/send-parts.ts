import { setTimeout as sleep } from 'node:timers/promises';
import { dataOf, type WaybillClient, WaybillError } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { retryAfterSeconds } from '../../platform/time/retry-after.js';
import { type Reading, timeOf } from '../../transfer-data/domain/measurement.js';
import { valueLabels } from '../../transfer-data/domain/senml.js';
import { isoTimestamp } from '../../transfer-data/domain/time.js';
import { SENML, stringify } from '../../transfer-data/output-formats.js';
import type { Repeats } from './repeats.js';

const PART = 2000;
/** Characters of JSON. Twice this is within the node's limits on a body and on its values. */
const PART_LENGTH = 700_000;
const ATTEMPTS = 30;
/** A longer wait, as for tomorrow's quota, is left to whoever runs the command. */
const LONGEST_WAIT_SECONDS = 60;

interface Query {
  readonly id: string;
  readonly system: string;
  readonly fileName: string;
}

/** What a part came to. Without an id, it cannot be taken back. */
export type Sent = Pick<Schemas['FileImportResult'], 'id' | 'stored' | 'duplicates'>;

/**
 * Sends a file's readings as the parts of one import. If `mayBePlain`, a token or a proxy that does not allow the management
 * API still gets them stored, as the token's subject.
 */
export async function* sendParts(
  client: WaybillClient,
  query: Query,
  parts: AsyncIterable<Part>,
  repeats: Repeats,
  mayBePlain: boolean,
): AsyncIterable<Sent> {
  let isPlain: boolean | undefined = mayBePlain ? undefined : false;
  for await (const { readings, records } of parts) {
    const earlier = repeats.earlier(readings);
    const body = `{"records":${records}${earlier ? `,"earlier":[${earlier.join()}]` : ''}}`;
    const imported: Sent | undefined = isPlain
      ? undefined
      : await patiently(() =>
          dataOf(
            client.POST('/management/imports', {
              params: { query },
              body: { records: [] },
              bodySerializer: () => body,
            }),
          ),
        ).catch((error: unknown) => {
          if (isPlain === undefined && error instanceof WaybillError && [403, 404].includes(error.status)) {
            return undefined;
          }
          throw error;
        });
    isPlain = !imported;
    yield imported ?? (await patiently(() => submit(client, records)));
  }
}

async function submit(client: WaybillClient, records: string): Promise<Sent> {
  const request = {
    headers: { 'content-type': SENML, prefer: 'duplicates=skip' },
    body: [],
    bodySerializer: (): string => records,
  };
  const { accepted, duplicates } = (await dataOf(
    client.POST('/transfer', request),
  )) as unknown as Schemas['PartialAcceptance'];
  return { stored: accepted.length, duplicates };
}

interface Part {
  readonly readings: Reading[];
  /** The same in SenML. */
  readonly records: string;
}

/** Readings of one time stay together if they can, since `/transfer` takes one that is like an earlier part's for a duplicate. */
export async function* partsOf(rows: AsyncIterable<Reading[]>): AsyncIterable<Part> {
  let [readings, records, length] = [[] as Reading[], [] as string[], 0];
  for await (const row of rows) {
    for (const reading of row) {
      const room = reading.takenAt === readings.at(-1)?.takenAt ? 2 : 1;
      if (readings.length >= room * PART || length >= room * PART_LENGTH) {
        yield { readings, records: `[${records.join()}]` };
        [readings, records, length] = [[], [], 0];
      }
      readings.push(reading);
      length += records[records.push(recordOf(reading)) - 1]!.length;
    }
  }
  if (readings.length > 0) yield { readings, records: `[${records.join()}]` };
}

function recordOf(reading: Reading): string {
  const { sensorId, measurementType, unit, metadata } = reading;
  const timestamp = isoTimestamp(timeOf(reading));
  return stringify(
    { sensorId, measurementType, unit, timestamp, metadata: metadata ?? undefined, ...valueLabels(reading) },
    [reading],
  );
}

async function patiently<T>(send: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await send();
    } catch (error) {
      if (!(error instanceof WaybillError && [429, 503].includes(error.status)) || attempt === ATTEMPTS) throw error;
      const seconds = retryAfterSeconds(error.headers.get('retry-after'), error.headers.get('date')) ?? 1;
      if (seconds > LONGEST_WAIT_SECONDS) throw error;
      await sleep(Math.max(seconds, 1) * 1000);
    }
  }
}
