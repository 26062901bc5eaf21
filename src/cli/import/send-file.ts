import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Presets, SingleBar } from 'cli-progress';
import { decodeJwt } from 'jose';
import { dataOf, type WaybillClient, WaybillError } from '../../client/index.js';
import { counted } from '../../evidence/counted.js';
import { printable } from '../../evidence/verdict-text.js';
import { OperatorError } from '../../platform/config/environment.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { invalid, Refusal } from '../../platform/refusal.js';
import { retryAfterSeconds } from '../../platform/outbound/retry-after.js';
import type { CsvOptions } from '../../transfer-data/domain/csv/layout.js';
import { Expansion, MAX_EXPANDED_BYTES } from '../../transfer-data/domain/expansion.js';
import { type Reading, timeOf } from '../../transfer-data/domain/measurement.js';
import type { OnRefusal } from '../../transfer-data/domain/records.js';
import { valueLabels } from '../../transfer-data/domain/senml.js';
import { isoTimestamp } from '../../transfer-data/domain/time.js';
import { SENML, stringify } from '../../transfer-data/output-formats.js';
import { auditCommand } from '../command-audit.js';
import { isRemote, localNode } from '../local-node.js';
import { withOperator } from '../node-client.js';
import { CsvFile, type Progress } from './csv-file.js';

export interface ImportOptions extends CsvOptions {
  readonly system?: string;
  readonly lenient?: boolean;
  readonly charset?: string;
  readonly node?: string;
  readonly maxExpansion: number;
}

const BATCH = 2000;
/** Characters of JSON. Twice this is within the node's limits on a body and on its values. */
const BATCH_LENGTH = 700_000;
const SHOWN_REFUSALS = 20;
const ATTEMPTS = 30;
/** A longer wait, as for tomorrow's quota, is left to whoever runs the command. */
const LONGEST_WAIT_SECONDS = 60;

/** Checks the whole file before it sends any of it. */
export async function sendFile(
  path: string,
  { system: named, lenient, node, maxExpansion, ...options }: ImportOptions,
): Promise<void> {
  const system = systemOf(named);
  // The bar goes to standard error, and only if that is a terminal.
  const bar = new SingleBar({ format: '{step} {bar} {percentage}%', clearOnComplete: true }, Presets.shades_classic);
  const showing =
    (step: string): Progress =>
    (bytes) =>
      bar.update(bytes, { step });
  const totals = { readings: 0, stored: 0, duplicates: 0, refused: 0 };
  const causes: string[] = [];
  try {
    await withOperator(
      node,
      async (client) => {
        const file = new CsvFile(path, options);
        bar.start(file.size, 0, { step: 'Reading' });
        const read = await file.survey(showing('Reading'));
        const note: OnRefusal = ({ errorMessage }) =>
          void (totals.refused++ < SHOWN_REFUSALS && causes.push(errorMessage));
        const expansion = new Expansion(
          Math.max(MAX_EXPANDED_BYTES, file.size * maxExpansion),
          'raise --max-expansion',
        );
        for await (const readings of read(showing('Checking'), note)) {
          expansion.count(readings);
          totals.readings += readings.length;
        }
        if (totals.refused > 0 && !lenient) {
          throw invalid(
            `${totals.refused} refused, so nothing was sent. With --lenient, the other ${totals.readings} are sent.`,
          );
        }
        if (totals.readings === 0) throw invalid('it has no reading');

        for await (const batch of batches(read(showing('Sending'), () => undefined))) {
          const { accepted, duplicates } = await send(client, batch);
          totals.stored += accepted.length;
          totals.duplicates += duplicates;
        }
      },
      { subject: system, scopes: ['measurements'] },
    );
  } catch (error) {
    throw error instanceof Refusal ? new OperatorError(printable(`${path}: ${asFlags(error.message)}`)) : error;
  } finally {
    bar.stop();
    for (const cause of causes) console.error(printable(cause));
  }
  if (totals.stored > 0 && !isRemote()) {
    await auditCommand(localNode().folder, 'import', 'measurements', {
      after: { file: resolve(path), system, stored: totals.stored },
    });
  }
  console.log(
    `Stored ${counted(totals.stored, 'measurement')} as the system ${system}. Already there: ${totals.duplicates}. Refused: ${totals.refused}.`,
  );
}

/** Measurements belong to the subject of the token that sends them. */
function systemOf(named: string | undefined): string {
  const subject = localNode().env.read('WAYBILL_TOKEN', (token) => decodeJwt(token.replace(/^Bearer +/i, '')).sub);
  if (subject === undefined || (named ?? subject) === subject) return subject ?? named ?? 'import';
  throw new OperatorError(printable(`--system must be ${subject}, which is the subject of WAYBILL_TOKEN.`));
}

/** `dateOrder=dmy` becomes `--date-order dmy`. */
const asFlags = (message: string): string =>
  message.replace(
    /\b(dateOrder|timeZone|decimal|charset|sensorId)=/g,
    (_, name: string) => `--${name.replace(/[A-Z]/, '-$&').toLowerCase()} `,
  );

/** Records in SenML. Readings of one time stay together if they can, so that two that are alike are not taken for a repeat. */
async function* batches(rows: AsyncIterable<Reading[]>): AsyncIterable<string[]> {
  let [batch, length, last] = [[] as string[], 0, NaN];
  for await (const readings of rows) {
    for (const reading of readings) {
      const room = reading.takenAt === last ? 2 : 1;
      if (batch.length >= room * BATCH || length >= room * BATCH_LENGTH) {
        yield batch;
        [batch, length] = [[], 0];
      }
      const { sensorId, measurementType, unit, metadata } = reading;
      const record = {
        sensorId,
        measurementType,
        unit,
        timestamp: isoTimestamp(timeOf(reading)),
        metadata: metadata ?? undefined,
        ...valueLabels(reading),
      };
      length += batch[batch.push(stringify(record, [reading])) - 1]!.length;
      last = reading.takenAt;
    }
  }
  if (batch.length > 0) yield batch;
}

async function send(client: WaybillClient, records: string[]): Promise<Schemas['PartialAcceptance']> {
  const request = {
    headers: { 'content-type': SENML, prefer: 'duplicates=skip' },
    body: [],
    bodySerializer: (): string => `[${records.join()}]`,
  };
  for (let attempt = 1; ; attempt++) {
    try {
      return (await dataOf(client.POST('/transfer', request))) as unknown as Schemas['PartialAcceptance'];
    } catch (error) {
      if (!(error instanceof WaybillError && [429, 503].includes(error.status)) || attempt === ATTEMPTS) throw error;
      const seconds = retryAfterSeconds(error.headers.get('retry-after'), error.headers.get('date')) ?? 1;
      if (seconds > LONGEST_WAIT_SECONDS) throw error;
      await sleep(Math.max(seconds, 1) * 1000);
    }
  }
}
