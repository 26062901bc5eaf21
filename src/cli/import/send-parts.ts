import { setTimeout as sleep } from 'node:timers/promises';
import { dataOf, type WaybillClient, WaybillError } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { retryAfterSeconds } from '../../platform/outbound/retry-after.js';
import { type Reading, timeOf } from '../../transfer-data/domain/measurement.js';
import { valueLabels } from '../../transfer-data/domain/senml.js';
import { isoTimestamp } from '../../transfer-data/domain/time.js';
import { stringify } from '../../transfer-data/output-formats.js';
import type { Repeats } from './repeats.js';

const PART = 2000;
/** Characters of JSON, well within the node's limits on a body and on its values. */
const PART_LENGTH = 700_000;
const ATTEMPTS = 30;
/** A longer wait, as for tomorrow's quota, is left to whoever runs the command. */
const LONGEST_WAIT_SECONDS = 60;

interface Query {
  readonly id: string;
  readonly system: string;
  readonly fileName: string;
}

/** Sends a file's readings as the parts of one import, and yields what each came to. */
export async function* sendParts(
  client: WaybillClient,
  query: Query,
  rows: AsyncIterable<Reading[]>,
  repeats: Repeats,
): AsyncIterable<Schemas['FileImportResult']> {
  let [part, records, length] = [[] as Reading[], [] as string[], 0];
  const body = (): string => `{"records":[${records.join()}]${withEarlier(repeats.earlier(part))}}`;
  for await (const readings of rows) {
    for (const reading of readings) {
      if (part.length >= PART || length >= PART_LENGTH) {
        yield await send(client, query, body());
        [part, records, length] = [[], [], 0];
      }
      part.push(reading);
      length += records[records.push(recordOf(reading)) - 1]!.length;
    }
  }
  if (part.length > 0) yield await send(client, query, body());
}

const withEarlier = (earlier: number[] | undefined): string => (earlier ? `,"earlier":[${earlier.join()}]` : '');

function recordOf(reading: Reading): string {
  const { sensorId, measurementType, unit, metadata } = reading;
  const timestamp = isoTimestamp(timeOf(reading));
  return stringify(
    { sensorId, measurementType, unit, timestamp, metadata: metadata ?? undefined, ...valueLabels(reading) },
    [reading],
  );
}

async function send(client: WaybillClient, query: Query, text: string): Promise<Schemas['FileImportResult']> {
  const request = { params: { query }, body: { records: [] }, bodySerializer: (): string => text };
  for (let attempt = 1; ; attempt++) {
    try {
      return await dataOf(client.POST('/management/imports', request));
    } catch (error) {
      if (!(error instanceof WaybillError && [429, 503].includes(error.status)) || attempt === ATTEMPTS) throw error;
      const seconds = retryAfterSeconds(error.headers.get('retry-after'), error.headers.get('date')) ?? 1;
      if (seconds > LONGEST_WAIT_SECONDS) throw error;
      await sleep(Math.max(seconds, 1) * 1000);
    }
  }
}
