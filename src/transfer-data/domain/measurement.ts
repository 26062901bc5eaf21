import type { Schemas } from '#generated/index.js';
import { Digits, numberOf, type Numeric, numericOf, textOf } from '../../platform/json/digits.js';
import { invalid } from '../../platform/refusal.js';
import { fromSeconds, isoTimestamp, parseTime, storedTime, type Time, utcTimestamp } from './time.js';

export type Status = Exclude<Schemas['TransferStatus'], 'accepted'>;

/** What a record has beyond the specification's fields. It is stored as JSON. */
export interface ExtraFields {
  /** The sum. As text if it has more digits than a binary64. */
  readonly s?: number | string;
  /** There is no value but the sum. */
  readonly sumOnly?: true;
  readonly ut?: number;
  readonly vb?: boolean;
  readonly vs?: string;
  readonly vd?: string;
  readonly vlo?: string;
  readonly ct?: string;
  /** The time in seconds, if it has more digits than `takenAt`. */
  readonly t?: string;
}

/** What a sensor reports. */
export interface Reading {
  readonly sensorId: string;
  readonly measurementType: string;
  readonly unit: string;
  /** The number as text, which keeps a long integer's digits and the sign of a zero. Empty for text and data. */
  readonly value: string;
  /** Seconds since 1970, as in SenML, with their fraction. */
  readonly takenAt: number;
  readonly metadata: Schemas['Metadata'] | null;
  readonly senml: ExtraFields | null;
  /** For one that was received from a partner: its id there. */
  readonly originId?: number | null;
}

/** A record whose numbers may have more digits than a binary64. */
export type Exact<Given> = {
  readonly [Name in keyof Given]: number extends Given[Name] ? Given[Name] | Digits : Given[Name];
};

export const NO_UNIT = 'unknown';

export const isNumeric = ({ value }: Reading): boolean => value !== '';

export interface Stored extends Reading {
  readonly id: number;
  readonly owner: string;
  readonly status: Status;
}

/** Bounds the size of a record, and so of every page and batch. */
const MAX_METADATA_LENGTH = 16_384;

export function checkMetadata(field: string, metadata: Reading['metadata'] = null): Reading['metadata'] {
  if (metadata === null || JSON.stringify(metadata).length <= MAX_METADATA_LENGTH) return metadata;
  throw invalid(`${field} is longer than ${MAX_METADATA_LENGTH} characters in all`);
}

export const isInteger = (text: string): boolean => /^-?\d+$/.test(text);

/** An integer keeps its digits. Any other number is the nearest binary64. */
export const valueText = (value: Numeric): string =>
  textOf(typeof value === 'number' || isInteger(value.text) ? value : numberOf(value));

/**
 * Puts a reading's time in the form in which it is stored. A plain number is whole seconds, which spares most records the
 * cost of a `bigint`.
 */
export function readingAt(
  time: Time | number,
  { sensorId, measurementType, unit, value, metadata }: Omit<Reading, 'takenAt' | 'senml'>,
  particulars?: ExtraFields,
): Reading {
  const { takenAt, digits } = typeof time === 'number' ? { takenAt: time, digits: undefined } : storedTime(time);
  const senml = digits === undefined ? particulars : { ...particulars, t: digits };
  return { sensorId, measurementType, unit, value, metadata, takenAt, senml: senml ?? null };
}

export const timeOf = ({ takenAt, senml }: Pick<Reading, 'takenAt' | 'senml'>): Time =>
  fromSeconds(senml?.t === undefined ? takenAt : new Digits(senml.t));

export function readingOf({
  sensorId,
  measurementType,
  unit,
  value,
  timestamp,
  metadata,
}: Exact<Schemas['TransferRequest']>): Reading {
  const time = parseTime('timestamp', timestamp);
  return readingAt(time, {
    sensorId,
    measurementType,
    unit,
    value: valueText(value),
    metadata: checkMetadata('metadata', metadata),
  });
}

export function recordOf(measurement: Stored): Exact<Schemas['TransferRecord']> {
  const { id, sensorId, takenAt, measurementType, value, unit, status, metadata, senml } = measurement;
  return {
    transferId: id,
    sensorId,
    timestamp: utcTimestamp(takenAt),
    preciseTimestamp: Number.isInteger(takenAt) && !senml?.t ? undefined : isoTimestamp(timeOf(measurement)),
    measurementType,
    value: numericOf(value),
    unit,
    status,
    metadata: metadata ?? undefined,
  };
}

/** Two readings with the same key say the same. */
export function sameness(reading: Omit<Reading, 'metadata'>): string {
  const { sensorId, measurementType, unit, value, senml } = reading;
  return JSON.stringify([
    sensorId,
    measurementType,
    unit,
    String(timeOf(reading)),
    value,
    senml?.vs ?? senml?.vd ?? senml?.vlo,
  ]);
}

/** Which measurements a destination or a dataset is about. */
export interface Selector {
  readonly sensorId?: string | null;
  readonly measurementType?: string | null;
}

export function selects({ sensorId, measurementType }: Selector, reading: Reading): boolean {
  return (
    (sensorId ?? reading.sensorId) === reading.sensorId &&
    (measurementType ?? reading.measurementType) === reading.measurementType
  );
}
