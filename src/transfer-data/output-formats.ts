import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { stringify as toCsv } from 'csv-stringify/sync';
import Negotiator from 'negotiator';
import type { Schemas } from '../platform/contract/documents.js';
import type { Page } from '../platform/contract/page.js';
import { Digits, numericOf } from '../platform/json/digits.js';
import { Refusal } from '../platform/refusal.js';
import { asText, exportedValue } from './domain/csv/own-export.js';
import { isNumeric, type Reading, recordOf, type Stored, timeOf } from './domain/measurement.js';
import { resolvedRecordOf } from './domain/senml.js';
import { isoTimestamp } from './domain/time.js';

export const JSON_TYPE = 'application/json';
export const SENML = 'application/senml+json';
export const CSV = 'text/csv';

export interface Rendered {
  readonly type: string;
  readonly text: string;
}

/** The offer that `Accept` prefers, or the first when it prefers none. */
export function negotiate(request: IncomingMessage, ...offers: [string, ...string[]]): string {
  if ((request.headers.accept ?? '*/*') === '*/*') return offers[0];
  return new Negotiator(request).mediaType(offers) ?? offers[0];
}

const recordIn = (type: string, item: Stored): object => (type === SENML ? resolvedRecordOf(item) : recordOf(item));

export function renderOne(measurement: Stored, type: string): Rendered {
  if (type !== SENML && !isNumeric(measurement)) {
    throw new Refusal(406, `the record holds text or data, which only SenML can give; ask with Accept: ${SENML}`);
  }
  return {
    type,
    text: stringify(type === SENML ? [resolvedRecordOf(measurement)] : recordOf(measurement), [measurement]),
  };
}

/** A bare array, of records or of SenML. */
export function renderBatch(measurements: Stored[], type: string): Rendered {
  return {
    type,
    text: stringify(
      measurements.map((item) => recordIn(type, item)),
      measurements,
    ),
  };
}

export function renderPage(
  { items, ...rest }: Page<Stored> & { gaps?: Schemas['Gaps'] },
  type: string,
  { withSystem = false } = {},
): Rendered {
  if (type === CSV) return { type: `${CSV}; charset=utf-8`, text: csv(items, { withSystem }) };
  const records = items.map((item) => {
    const record = recordIn(type, item);
    return withSystem ? { ...record, system: item.owner } : record;
  });
  return { type, text: stringify(type === SENML ? records : { items: records, ...rest }, items) };
}

/** As one page that holds them all, written piece by piece. */
export function renderPieces(
  batches: AsyncIterable<Stored[]>,
  type: string,
  rest: Omit<Page<Stored>, 'items'> & { gaps?: Schemas['Gaps'] },
): { type: string; pieces: AsyncIterable<string> } {
  const empty = renderPage({ items: [], ...rest }, type);
  const inside = type === CSV ? empty.text.length : empty.text.indexOf('[') + 1;
  async function* pieces(): AsyncIterable<string> {
    yield empty.text.slice(0, inside);
    let separator = '';
    for await (const items of batches) {
      if (items.length === 0) continue;
      yield type === CSV ? csv(items, { header: false }) : separator + renderBatch(items, type).text.slice(1, -1);
      separator = ',';
    }
    yield empty.text.slice(inside);
  }
  return { type: empty.type, pieces: pieces() };
}

/** `JSON.stringify` writes a negative zero as 0 and has no long numbers, and a value must come back exactly. */
export function stringify(document: unknown, readings: readonly Reading[]): string {
  const needsCare = ({ value, senml }: Reading): boolean =>
    value === '-0' || numericOf(value) instanceof Digits || senml?.t !== undefined || typeof senml?.s === 'string';
  if (!readings.some(needsCare)) return JSON.stringify(document);
  const mark = randomUUID();
  const marked = JSON.stringify(document, function (this: Record<string, unknown>, name, item: unknown) {
    const given = this[name];
    return given instanceof Digits ? mark + given.text : Object.is(given, -0) ? `${mark}-0.0` : item;
  });
  return marked.replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1');
}

function csv(measurements: Stored[], { withSystem = false, header = true }): string {
  const columns = ['transferId', 'sensorId', 'timestamp', 'measurementType', 'value', 'unit', 'status', 'metadata'];
  const rows = measurements.map((measurement) => ({
    ...recordOf(measurement),
    ...exportedValue(measurement),
    // It has a zone, which `timestamp` lacks.
    preciseTimestamp: isoTimestamp(timeOf(measurement)),
    sensorId: asText(measurement.sensorId),
    measurementType: asText(measurement.measurementType),
    unit: asText(measurement.unit),
    system: asText(measurement.owner),
  }));
  return toCsv(rows, {
    header,
    columns: [...columns, ...(withSystem ? ['system'] : []), 'preciseTimestamp'],
    record_delimiter: 'windows',
    quoted_match: /[\r\n;\t]/,
  });
}
