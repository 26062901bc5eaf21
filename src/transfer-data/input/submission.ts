import { mediaTypeOf } from '../../platform/contract/body.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { decodeText, parseJson } from '../../platform/contract/json.js';
import type { Call } from '../../platform/contract/operation.js';
import { checkJson } from '../../platform/contract/schemas.js';
import { Expansion } from '../domain/expansion.js';
import { type Reading, readingOf } from '../domain/measurement.js';
import { atIndex, MAX_RECORDS, type OnRefusal, readEach, refuseAll } from '../domain/records.js';
import { resolvePack } from '../domain/senml.js';
import { CSV, JSON_TYPE } from '../output-formats.js';
import { parseCbor } from './cbor.js';
import { charsetIn, readCsv } from './csv.js';
import { checkMeasurement, checkSenmlRecord } from './record-checks.js';

const CBOR = 'application/senml+cbor';
const SENML_LABELS = ['n', 'bn', 'v', 'vs', 'vb', 'vd', 's', 'bt', 'bu'];

/** A request's body, read. */
export interface Submission {
  readonly readings: Reading[];
  /** What the readings come to. */
  readonly expansion: Expansion;
  readonly refused: Schemas['RefusedRecord'][];
  /** What the reply is: a response, an array of them, or an account of what was and was not stored. */
  readonly form: 'one' | 'array' | 'account';
  readonly skipDuplicates: boolean;
  /** What a repeat under the same Idempotency-Key must equal. */
  readonly content: () => unknown;
}

/** `now` is in seconds. */
export function readSubmission({ bytes, query, headers, request }: Call<'submitTransfer'>, now: number): Submission {
  const contentType = request.headers['content-type']!;
  const type = mediaTypeOf(contentType);
  const [lenient, skipDuplicates] = [
    prefers(headers.Prefer, 'handling=lenient'),
    prefers(headers.Prefer, 'duplicates=skip'),
  ];
  const refused: Schemas['RefusedRecord'][] = [];
  const onRefusal: OnRefusal = lenient ? (record): void => void refused.push(record) : refuseAll;
  const expansion = new Expansion();
  const several = {
    expansion,
    refused,
    skipDuplicates,
    form: lenient || skipDuplicates ? 'account' : 'array',
  } as const;

  if (type === CSV) {
    const file = readCsv(bytes, contentType, query, now * 1000);
    file.refused.forEach(onRefusal);
    return {
      ...several,
      readings: file.readings,
      expansion: file.expansion,
      content: () => [bytes.toString('base64'), charsetIn(contentType), query],
    };
  }
  const body = type === CBOR ? parseCbor(bytes) : parseJson(decodeText(bytes, 'the body'), 'the body', { exact: true });
  const content = (): unknown => body;
  if (type === JSON_TYPE && !Array.isArray(body)) {
    const readings = [readingOf(checkMeasurement(body, 'the body'))];
    expansion.count(readings);
    return { readings, expansion, refused, skipDuplicates, form: skipDuplicates ? 'account' : 'one', content };
  }

  const records = checkList(body, 'the body');
  const readings =
    type === JSON_TYPE && !isPack(records)
      ? readEach(records, onRefusal, (record, index) => [atIndex(index, () => readingOf(checkMeasurement(record)))])
      : resolvePack(records, now, { check: checkSenmlRecord, onRefusal });
  expansion.count(readings);
  return { ...several, readings, content };
}

/** RFC 7240. */
const prefers = (header: string | undefined, preference: string): boolean =>
  header?.toLowerCase().replace(/[\s"]/g, '').split(/[,;]/).includes(preference) ?? false;

/** Each record is checked by itself, so that one can be refused alone. */
export const checkList = checkJson<unknown[]>('transfer-data', { type: 'array', minItems: 1, maxItems: MAX_RECORDS });

/** The first record that shows it decides. */
export function isPack(records: unknown[]): boolean {
  for (const record of records) {
    const labels = typeof record === 'object' ? Object.keys(record ?? {}) : [];
    if (labels.includes('value') && labels.includes('sensorId') && !labels.includes('v')) return false;
    if (labels.some((label) => SENML_LABELS.includes(label))) return true;
  }
  return false;
}
