import { numberOf, type Numeric } from '../../../platform/json/digits.js';
import { isObject } from '../../../platform/json/fields.js';
import { invalid, quote } from '../../../platform/refusal.js';
import { NO_UNIT, type Reading, readingAt, valueText } from '../../domain/measurement.js';
import { MAX_RECORDS } from '../../domain/records.js';
import type { Time } from '../../domain/time.js';
import { TimeZone } from '../../domain/time-zone.js';
import type { FeedSettings } from '../../tables/feed.table.js';
import { eachValue, fieldAt, pathPattern } from './paths.js';
import { payloadTime } from './payload-time.js';
import { printedNumber } from './printed-number.js';
import { type Place, Template } from './template.js';

const BARE = ['value'];
const CLOCK_NOT_SET = { timeSource: 'arrival' };

interface Found extends Place {
  readonly path: string;
  readonly value: Numeric | boolean;
}

/** Makes readings of any JSON, by a feed's settings. It refuses settings that cannot work. */
export class JsonMapping {
  private readonly sensorId = new Template('sensorId', this.settings.sensorId ?? '{topic}');
  private readonly measurementType = new Template('measurementType', this.settings.measurementType ?? '{path}');
  private readonly include = this.settings.include?.map(pathPattern);
  private readonly exclude = this.settings.exclude?.map(pathPattern) ?? [];
  private readonly zone = this.settings.timeZone === undefined ? undefined : new TimeZone(this.settings.timeZone);
  private readonly units = Object.entries(this.settings.units ?? {})
    .sort(([one], [other]) => other.length - one.length || (one < other ? -1 : 1))
    .map(([pattern, unit]) => ({ fits: pathPattern(pattern), unit: new Template(`units.${pattern}`, unit) }));

  /** The fields that give a reading its time or a name are not readings themselves. */
  private readonly labels = new Set([
    this.settings.time,
    ...[this.sensorId, this.measurementType, ...this.units.map(({ unit }) => unit)].flatMap(({ fields }) => fields),
  ]);

  constructor(private readonly settings: FeedSettings) {
    if (this.zone && settings.time === undefined) throw invalid('timeZone needs time, the path of the time to read');
    if (/[{}]/.test(settings.time ?? '')) throw invalid('time is a path such as data.ts, and no template');
  }

  /** Whether the settings take a time or a name from it, and so were written for it. */
  namesFieldOf(object: unknown): boolean {
    return [...this.labels].some((path) => path !== undefined && fieldAt(object, path) !== undefined);
  }

  read(topic: string, payload: unknown, arrivedAt: number): Reading[] {
    const { time } = this.settings;
    const isSeries =
      time !== undefined && Array.isArray(payload) && isObject(payload[0]) && fieldAt(payload, time) === undefined;
    const objects = (isSeries ? (payload as unknown[]) : [payload]).map((one) => this.readOne(topic, one, arrivedAt));
    if (objects.filter(([first]) => first?.metadata === CLOCK_NOT_SET).length > 1) {
      throw invalid(
        'the times in the list are from a clock that was not set, and the arrival cannot stand for them all',
      );
    }
    const readings = objects.flat();
    if (readings.length > MAX_RECORDS) throw tooMany();
    return readings;
  }

  private readOne(topic: string, payload: unknown, arrivedAt: number): Reading[] {
    const wanted = this.find(topic, payload);
    if (wanted.length === 0) return [];
    const path = this.settings.time;
    const own = path === undefined ? undefined : payloadTime(payload, path, this.zone, arrivedAt);
    const metadata = path !== undefined && own === undefined ? CLOCK_NOT_SET : null;
    const readings = wanted.map((found) => this.readingOf(found, own ?? arrivedAt / 1000, metadata));
    if (readings.length > 1) checkDistinct(readings, wanted);
    return readings;
  }

  private find(topic: string, payload: unknown): Found[] {
    const { values, quotedNumbers } = this.settings;
    const wanted: Found[] = [];
    let count = 0;
    eachValue(values === undefined ? payload : fieldAt(payload, values), (below, given) => {
      const value = typeof given !== 'string' ? given : quotedNumbers ? printedNumber(given) : undefined;
      if (value === undefined) return;
      const steps = below.length > 0 ? below : BARE;
      const path = steps.join('.');
      if (this.labels.has(values === undefined ? path : `${values}.${path}`)) return;
      count++;
      if (this.include?.some((fits) => fits(path)) === false || this.exclude.some((fits) => fits(path))) return;
      if (wanted.push({ topic, payload, steps, path, value }) > MAX_RECORDS) throw tooMany();
    });
    if (count === 0) throw invalid(`the message has no number${values === undefined ? '' : ` at ${quote(values)}`}`);
    return wanted;
  }

  private readingOf(found: Found, time: Time | number, metadata: Reading['metadata']): Reading {
    const { path, value } = found;
    const isFlag = typeof value === 'boolean';
    if (!isFlag && !Number.isFinite(numberOf(value))) throw invalid(`${quote(path)} is beyond binary64`);
    const { unit } = this.units.find(({ fits }) => fits(path)) ?? {};
    const hasUnit = unit?.fields.every((field) => (fieldAt(found.payload, field) ?? '') !== '');
    const fields = {
      sensorId: this.sensorId.fill(found),
      measurementType: this.measurementType.fill(found),
      unit: hasUnit ? unit!.fill(found) : NO_UNIT,
      value: valueText(isFlag ? Number(value) : value),
      metadata,
    };
    return readingAt(time, fields, isFlag ? { vb: value } : undefined);
  }
}

const tooMany = (): Error => invalid(`the message has more than ${MAX_RECORDS} numbers`);

/** Numbers that a message tells apart must not become one series at one time. */
function checkDistinct(readings: Reading[], found: Found[]): void {
  const paths = new Map<string, string>();
  for (const [index, { sensorId, measurementType }] of readings.entries()) {
    const [series, { path }] = [`${sensorId.length} ${sensorId}${measurementType}`, found[index]!];
    const other = paths.get(series);
    if (other !== undefined) {
      throw invalid(
        `${quote(other)} and ${quote(path)} would be one series; put {path} in measurementType, or exclude one of them`,
      );
    }
    paths.set(series, path);
  }
}
