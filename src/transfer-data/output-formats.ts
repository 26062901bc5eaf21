import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { stringify as toCsv } from 'csv-stringify/sync';
import Negotiator from 'negotiator';
import type { Schemas } from '../platform/contract/documents.js';
import type { Page } from '../platform/contract/page.js';
import { recordOf, type Stored } from './domain/measurement.js';
import { resolvedRecordOf } from './domain/senml.js';

export const JSON_TYPE = 'application/json';
export const SENML = 'application/senml+json';
export const CSV = 'text/csv';

export interface Rendered {
  readonly type: string;
  readonly text: string;
}

/** The offer that `Accept` prefers, or the first when it prefers none. */
export function negotiate(request: IncomingMessage, ...offers: [string, ...string[]]): string {
  return new Negotiator(request).mediaType(offers) ?? offers[0];
}

export function renderOne(measurement: Stored, type: string): Rendered {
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
      measurements.map((item) => (type === SENML ? resolvedRecordOf(item) : recordOf(item))),
      measurements,
    ),
  };
}

export function renderPage(
  { items, ...rest }: Page<Stored> & { gaps?: Schemas['Gaps'] },
  type: string,
  { withSystem = false } = {},
): Rendered {
  const system = ({ owner }: Stored): object => (withSystem ? { system: owner } : {});
  if (type === CSV) return { type: `${CSV}; charset=utf-8`, text: csv(items, withSystem) };
  const records = items.map((item) => ({
    ...(type === SENML ? resolvedRecordOf(item) : recordOf(item)),
    ...system(item),
  }));
  return { type, text: stringify(type === SENML ? records : { items: records, ...rest }, items) };
}

/** `JSON.stringify` writes a negative zero as 0, and a value must come back exactly. */
function stringify(document: unknown, measurements: Stored[]): string {
  if (!measurements.some(({ value }) => value === '-0')) return JSON.stringify(document);
  const mark = randomUUID();
  return JSON.stringify(document, (_, item: unknown) => (Object.is(item, -0) ? mark : item)).replaceAll(
    `"${mark}"`,
    '-0.0',
  );
}

function csv(measurements: Stored[], withSystem: boolean): string {
  const columns = ['transferId', 'sensorId', 'timestamp', 'measurementType', 'value', 'unit', 'status', 'metadata'];
  const rows = measurements.map((measurement) => ({
    ...recordOf(measurement),
    sensorId: asText(measurement.sensorId),
    measurementType: asText(measurement.measurementType),
    value: measurement.value,
    unit: asText(measurement.unit),
    system: asText(measurement.owner),
  }));
  return toCsv(rows, {
    header: true,
    columns: withSystem ? [...columns, 'system'] : columns,
    record_delimiter: 'windows',
    quoted_match: /[\r\n;\t]/,
  });
}

/** An apostrophe keeps a spreadsheet from running a cell as a formula. */
function asText(text: string): string {
  return /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text;
}
