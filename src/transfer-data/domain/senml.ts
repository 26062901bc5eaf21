import type { Schemas } from '#generated/index.js';
import { FIRST_INSTANT, LAST_INSTANT } from '../../platform/domain/instant.js';
import { invalid, quote } from '../../platform/domain/refusal.js';
import { checkMetadata, type Reading, type Stored, valueText } from './measurement.js';

type SenmlRecord = Schemas['SenmlRecord'];

/** RFC 8428, 4.5.3: a smaller time counts from now. */
const FIRST_ABSOLUTE_TIME = 2 ** 28;
/** RFC 8428, 4.5.1. */
const NAME = /^[A-Za-z0-9][\w\-:./]*$/;
const DEFAULT_VERSION = 10;
const BASE_LABELS = ['bn', 'bt', 'bu', 'bv', 'bs', 'bver'];
const OTHER_VALUES = ['vs', 'vb', 'vd'];
const NO_UNIT = 'unknown';

/** Resolves a pack as RFC 8428 section 4 prescribes. `now` is in seconds. */
export function resolvePack(pack: readonly SenmlRecord[], now: number): Reading[] {
  const base: SenmlRecord = { bver: pack[0]?.bver ?? DEFAULT_VERSION };
  const readings: Reading[] = [];
  for (const [index, record] of pack.entries()) {
    const labels = Object.keys(record);
    const unknown = labels.find((label) => label.endsWith('_'));
    if (unknown) throw refuse(index, `has the label ${quote(unknown)}, which must be understood and is not`);
    if ((record.bver ?? base.bver) !== base.bver) throw refuse(index, 'has another version than the records before it');

    const { bn = base.bn, bt = base.bt, bu = base.bu, bv = base.bv, bs = base.bs } = record;
    Object.assign(base, { bn, bt, bu, bv, bs });
    const setsBasesOnly = labels.length > 0 && labels.every((label) => BASE_LABELS.includes(label));
    if (!setsBasesOnly) readings.push(resolve(record, base, index, now));
  }
  if (readings.length === 0) throw refuse(0, 'has no numeric value v, and no record after it has one');
  return readings;
}

function resolve(record: SenmlRecord, base: SenmlRecord, index: number, now: number): Reading {
  const other = OTHER_VALUES.find((label) => label in record);
  if (other) throw refuse(index, `has ${other}, but only a numeric value v can be stored`);
  if (record.v === undefined) throw refuse(index, 'has no numeric value v');

  const name = (base.bn ?? '') + (record.n ?? '');
  if (name === '') throw refuse(index, 'has no name: bn and n are both missing');
  if (name.length > 255) throw refuse(index, 'has a name of over 255 characters');
  if (!NAME.test(name)) {
    throw refuse(
      index,
      `has the name ${quote(name)}; SenML allows A-Z, a-z and 0-9, and after the first also - : . / _`,
    );
  }

  const time = (base.bt ?? 0) + (record.t ?? 0);
  const takenAt = time < FIRST_ABSOLUTE_TIME ? now + time : time;
  if (!(takenAt * 1000 >= FIRST_INSTANT && takenAt * 1000 <= LAST_INSTANT)) {
    throw refuse(index, 'has a time outside the years 0000 to 9999; SenML counts seconds, not milliseconds');
  }

  const value = base.bv === undefined ? record.v : base.bv + record.v;
  const s = (base.bs ?? record.s) === undefined ? undefined : (base.bs ?? 0) + (record.s ?? 0);
  if (!Number.isFinite(value) || !Number.isFinite(s ?? 0)) throw refuse(index, 'resolves to a value beyond binary64');

  return {
    sensorId: name,
    measurementType: record.measurementType ?? (record.n || name),
    unit: record.u ?? base.bu ?? NO_UNIT,
    value: valueText(value),
    takenAt,
    metadata: checkMetadata(`[${index}].metadata`, record.metadata),
    senml: (s ?? record.ut) === undefined ? null : { s, ut: record.ut },
  };
}

const refuse = (index: number, why: string): Error => invalid(`the record at index ${index} ${why}`);

export function resolvedRecordOf(measurement: Stored): Schemas['ResolvedRecord'] {
  const { id, sensorId, unit, value, takenAt, senml, measurementType, status, metadata } = measurement;
  const n = senmlName(sensorId);
  return {
    n,
    u: unit === NO_UNIT ? undefined : unit,
    v: Number(value),
    t: takenAt,
    ...senml,
    transferId: id,
    measurementType,
    status,
    sensorId: n === sensorId ? undefined : sensorId,
    metadata: metadata ?? undefined,
  };
}

/** A sensor's id may be in any script. What SenML does not allow is written as its code point, between underscores. */
function senmlName(sensorId: string): string {
  const escaped = sensorId.replace(/[^\w\-:./]/gu, (character) => `_${character.codePointAt(0)!.toString(16)}_`);
  return NAME.test(escaped) ? escaped : `x${escaped}`;
}
