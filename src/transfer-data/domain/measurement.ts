import type { Schemas } from '#generated/index.js';
import { iso, parseInstant } from '../../platform/domain/instant.js';
import { invalid } from '../../platform/domain/refusal.js';

export type Status = Exclude<Schemas['TransferStatus'], 'accepted'>;

/** What a sensor reports. */
export interface Reading {
  readonly sensorId: string;
  readonly measurementType: string;
  readonly unit: string;
  /** The number as text. Both databases drop the sign of a negative zero from a number. */
  readonly value: string;
  /** Seconds since 1970, as in SenML, with their fraction. */
  readonly takenAt: number;
  readonly metadata: Schemas['Metadata'] | null;
  /** The sum and update time of a SenML record. */
  readonly senml: { readonly s?: number; readonly ut?: number } | null;
}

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

export const valueText = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

/** The specification's `YYYY-MM-DD HH:mm:ss`. */
export const utcTimestamp = (seconds: number): string =>
  iso(Math.floor(seconds) * 1000)
    .slice(0, 19)
    .replace('T', ' ');

export function readingOf({
  sensorId,
  measurementType,
  unit,
  value,
  timestamp,
  metadata,
}: Schemas['TransferRequest']): Reading {
  const takenAt = parseInstant('timestamp', timestamp) / 1000;
  return {
    sensorId,
    measurementType,
    unit,
    value: valueText(value),
    takenAt,
    metadata: checkMetadata('metadata', metadata),
    senml: null,
  };
}

export function recordOf({
  id,
  sensorId,
  takenAt,
  measurementType,
  value,
  unit,
  status,
  metadata,
}: Stored): Schemas['TransferRecord'] {
  return {
    transferId: id,
    sensorId,
    timestamp: utcTimestamp(takenAt),
    measurementType,
    value: Number(value),
    unit,
    status,
    metadata: metadata ?? undefined,
  };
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
