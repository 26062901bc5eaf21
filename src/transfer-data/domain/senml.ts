import type { Schemas } from '#generated/index.js';
import { Digits, numberOf, type Numeric, numericOf, textOf } from '../../platform/json/digits.js';
import { LAST_INSTANT } from '../../platform/time/instant.js';
import { invalid, quote } from '../../platform/refusal.js';
import {
  checkMetadata,
  type Exact,
  isInteger,
  NO_UNIT,
  type Reading,
  readingAt,
  type Stored,
  valueText,
} from './measurement.js';
import { atIndex, type OnRefusal, readEach, refuseAll } from './records.js';
import { fromSeconds, isInRange, parseTime, type Time, timeAt } from './time.js';

export type SenmlRecord = Exact<Schemas['SenmlRecord']>;

/** RFC 8428, 4.5.3: a smaller time counts from now. */
const FIRST_ABSOLUTE_SECOND = 2 ** 28;
/** RFC 8428, 4.5.1, and the leading slash of LwM2M. */
const SENML_NAME = /^[A-Za-z0-9/][\w\-:./]*$/;
const DEFAULT_VERSION = 10;
const WITH_SECONDARY_UNITS = 26;
const BASE_LABELS = ['bn', 'bt', 'bu', 'bv', 'bs', 'bct', 'bver'] as const;
const VALUE_LABELS = ['v', 'vb', 'vs', 'vd', 'vlo'] as const;

export interface PackOptions {
  /** Holds a record, or some of its labels, to the schema. */
  readonly check?: (record: unknown) => SenmlRecord;
  readonly onRefusal?: OnRefusal;
}

/** Resolves a pack as RFC 8428 section 4 prescribes. `now` is in seconds. */
export function resolvePack(
  pack: readonly unknown[],
  now: number,
  { check = (record): SenmlRecord => record as SenmlRecord, onRefusal = refuseAll }: PackOptions = {},
): Reading[] {
  const base: Record<string, unknown> = {};
  /** The base fields that were last set to something unusable, and where. No later record may go by an earlier value. */
  const spoilt = new Map<string, number>();
  let basesOnly = true;

  function takeBases(given: SenmlRecord, labels: string[], index: number): void {
    for (const label of BASE_LABELS.filter((name) => labels.includes(name) && (name !== 'bver' || index === 0))) {
      try {
        base[label] = check({ [label]: given[label] })[label];
        spoilt.delete(label);
      } catch {
        spoilt.set(label, index);
      }
    }
  }

  function read(given: unknown, index: number): Reading[] {
    const labels = Object.keys(given ?? {});
    const hasBases = labels.some(isBaseLabel);
    if (hasBases) takeBases(given as SenmlRecord, labels, index);
    const isBases = hasBases && labels.every(isBaseLabel);
    basesOnly &&= isBases;
    const record = atIndex(index, () => check(withoutIdleLabels(given, base)));
    checkUnderstood(labels, record, (base as SenmlRecord).bver, index);
    if (isBases) return [];
    for (const [label, at] of spoilt) {
      throw refuse(index, `depends on the ${label} of the record at index ${at}, which was refused`);
    }
    return [resolve(record, base, index, now)];
  }

  const readings = readEach(pack, onRefusal, read);
  if (basesOnly) throw refuse(0, 'has no value, and no record after it has one');
  return readings;
}

const isBaseLabel = (label: string): boolean => label[0] === 'b' && (BASE_LABELS as readonly string[]).includes(label);

/** A measurement's labels stand in only for what the RFC's leave out. Otherwise they are ignored, as any unknown label is. */
function withoutIdleLabels(given: unknown, base: SenmlRecord): unknown {
  if (typeof given !== 'object' || !given || !('sensorId' in given || 'timestamp' in given || 'unit' in given)) {
    return given;
  }
  const { sensorId, timestamp, unit, ...record } = given as SenmlRecord;
  const name = [base.bn, record.n].filter((part) => typeof part === 'string').join('');
  return {
    ...record,
    // The node's own packs have it beside a name that had to be escaped.
    sensorId: name === '' || (typeof sensorId === 'string' && senmlName(sensorId) === name) ? sensorId : undefined,
    timestamp: (record.t ?? base.bt) === undefined ? timestamp : undefined,
    unit: record.u || base.bu ? undefined : unit,
  };
}

function checkUnderstood(
  labels: string[],
  record: SenmlRecord,
  packVersion: Numeric = DEFAULT_VERSION,
  index: number,
): void {
  const unknown = labels.find((label) => label[label.length - 1] === '_');
  if (unknown) throw refuse(index, `has the label ${quote(unknown)}, which must be understood and is not`);
  if ((record.bver ?? packVersion) !== packVersion) {
    throw refuse(index, 'has another version than the records before it');
  }
  if (numberOf(packVersion) > DEFAULT_VERSION && packVersion !== WITH_SECONDARY_UNITS) {
    throw refuse(
      index,
      `has the version ${textOf(packVersion)}; the versions are 1 to ${DEFAULT_VERSION}, and ${WITH_SECONDARY_UNITS}`,
    );
  }
}

function resolve(record: SenmlRecord, base: SenmlRecord, index: number, now: number): Reading {
  const { vb, vs, vd, vlo } = record;
  const isNumber = record.v !== undefined && (vb ?? vs ?? vd ?? vlo) === undefined;
  const values = isNumber ? ['v'] : VALUE_LABELS.filter((label) => record[label] !== undefined);
  if (values.length > 1) throw refuse(index, `has ${values[1]} beside ${values[0]}, and may have only one value`);
  if (vd !== undefined && !/^[\w+/-]*={0,2}$/.test(vd)) throw refuse(index, 'has a vd that is not Base64url');

  const [v, s] = [record.v === undefined ? undefined : sumOf(base.bv, record.v), sumOf(base.bs, record.s)];
  if (values.length === 0 && s === undefined) {
    throw refuse(index, `has no value: ${VALUE_LABELS.join(', ')} and s are all missing`);
  }
  if (!Number.isFinite(Number(v ?? 0)) || !Number.isFinite(Number(s ?? 0))) {
    throw refuse(index, 'resolves to a value beyond binary64');
  }

  const sumOnly = values.length === 0 || undefined;
  const sensorId = record.sensorId ?? nameOf(record, base, index);
  const fields = {
    sensorId,
    measurementType: record.measurementType ?? (record.n || sensorId),
    unit: record.u || record.unit || base.bu || NO_UNIT,
    value: v ?? (vb === undefined ? (sumOnly ? s! : '') : String(Number(vb))),
    metadata: record.metadata ? checkMetadata(`[${index}].metadata`, record.metadata) : null,
  };
  const [ut, ct] = [record.ut && numberOf(record.ut), vd === undefined ? undefined : (record.ct ?? base.bct)];
  const sum = s === undefined || String(Number(s)) !== s ? s : Number(s);
  const particulars = isNumber && (sum ?? ut) === undefined ? undefined : { s: sum, sumOnly, ut, vb, vs, vd, vlo, ct };
  return readingAt(timeIn(record, base, index, now), fields, particulars);
}

/** As a value's text. Integers are added as integers. */
function sumOf(base: Numeric | undefined, own: Numeric | undefined): string | undefined {
  if (base === undefined || own === undefined) {
    return (base ?? own) === undefined ? undefined : valueText((base ?? own)!);
  }
  const [one, other] = [textOf(base), textOf(own)];
  const exact = isInteger(one) && isInteger(other) && Math.max(one.length, other.length) < 64;
  return exact ? String(BigInt(one) + BigInt(other)) : valueText(numberOf(base) + numberOf(own));
}

function nameOf(record: SenmlRecord, base: SenmlRecord, index: number): string {
  const name = (base.bn ?? '') + (record.n ?? '');
  if (name === '') throw refuse(index, 'has no name: bn and n are both missing');
  if (name.length > 255) throw refuse(index, 'has a name of over 255 characters');
  if (SENML_NAME.test(name)) return name;
  throw refuse(
    index,
    `has the name ${quote(name)}; SenML allows A-Z, a-z, 0-9 and /, and after the first also - : . _`,
  );
}

function timeIn({ t, timestamp }: SenmlRecord, { bt = 0 }: SenmlRecord, index: number, now: number): Time | number {
  if (timestamp !== undefined) return parseTime(`[${index}].timestamp`, timestamp);
  const second = Number.isSafeInteger(bt) && Number.isSafeInteger(t ?? 0) ? numberOf(bt) + numberOf(t ?? 0) : NaN;
  if (second >= FIRST_ABSOLUTE_SECOND && second * 1000 <= LAST_INSTANT) return second;

  const given = fromSeconds(bt) + fromSeconds(t ?? 0);
  const time = given < fromSeconds(FIRST_ABSOLUTE_SECOND) ? timeAt(now * 1000) + given : given;
  if (isInRange(time)) return time;
  throw refuse(index, 'has a time outside the years 0000 to 9999; SenML counts seconds, not milliseconds');
}

const refuse = (index: number, why: string): Error => invalid(`the record at index ${index} ${why}`);

/** The labels of a reading's value, as they came. */
export function valueLabels({
  value,
  senml,
}: Reading): Pick<SenmlRecord, (typeof VALUE_LABELS)[number] | 's' | 'ut' | 'ct'> {
  const { t, s, sumOnly, ...others } = senml ?? {};
  const hasNumber = value !== '' && !sumOnly && others.vb === undefined;
  return { v: hasNumber ? numericOf(value) : undefined, s: typeof s === 'string' ? numericOf(s) : s, ...others };
}

export function resolvedRecordOf(measurement: Stored): Exact<Schemas['ResolvedRecord']> {
  const { id, sensorId, unit, takenAt, senml, measurementType, status, metadata } = measurement;
  const [n, { v, ...others }] = [senmlName(sensorId), valueLabels(measurement)];
  return {
    n,
    u: unit === NO_UNIT ? undefined : unit,
    v,
    t: senml?.t === undefined ? takenAt : new Digits(senml.t),
    ...others,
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
  return SENML_NAME.test(escaped) ? escaped : `x${escaped}`;
}
