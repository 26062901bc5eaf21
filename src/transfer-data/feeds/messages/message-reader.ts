import { decodeText, parseJson } from '../../../platform/contract/json.js';
import { isObject } from '../../../platform/json/fields.js';
import { invalid, messageOf } from '../../../platform/refusal.js';
import { iso } from '../../../platform/time/instant.js';
import { Expansion } from '../../domain/expansion.js';
import { NO_UNIT, type Reading, readingOf } from '../../domain/measurement.js';
import { atIndex, type OnRefusal, readEach } from '../../domain/records.js';
import { resolvePack } from '../../domain/senml.js';
import { parseCbor } from '../../input/cbor.js';
import { checkMeasurement, checkSenmlRecord } from '../../input/record-checks.js';
import { checkList, isPack } from '../../input/submission.js';
import type { FeedSettings } from '../../tables/feed.table.js';
import { JsonMapping } from './json-mapping.js';
import { printedNumber } from './printed-number.js';
import { topicFilter } from './topic-filter.js';

const MAX_PAYLOAD_BYTES = 2 ** 20;
const SUBJECT = 'the message';

/** A message, read. A list can have both readings and a fault, since nobody will send its good records again. */
export interface Content {
  readonly readings: Reading[];
  /** What the readings come to. */
  readonly bytes: number;
  readonly fault?: string;
}

const NOTHING: Content = { readings: [], bytes: 0 };

/** Tells the forms of a feed's messages apart, and reads them. It refuses settings that cannot work. */
export class MessageReader {
  private readonly isWanted = topicFilter('topic', this.settings.topic);
  private readonly mapping = new JsonMapping(this.settings);
  private readonly excluded = (this.settings.excludeTopics ?? []).map((filter, index) =>
    topicFilter(`excludeTopics[${index}]`, filter),
  );

  constructor(private readonly settings: FeedSettings) {}

  /** Never throws: whatever a message holds, the feed must get past it. */
  read(topic: string, payload: Buffer, arrivedAt: number): Content {
    if (payload.length === 0 || !this.isWanted(topic) || this.excluded.some((fits) => fits(topic))) return NOTHING;
    let fault: string | undefined;
    try {
      const readings = this.readings(topic, payload, arrivedAt, ({ errorMessage }) => void (fault ??= errorMessage));
      const expansion = new Expansion();
      expansion.count(readings);
      return { readings, bytes: expansion.bytes, fault };
    } catch (error) {
      return { ...NOTHING, fault: fault ?? messageOf(error) };
    }
  }

  /** Those of a message's readings whose time does not depend on when it arrived. */
  withOwnTime(readings: Reading[], topic: string, payload: Buffer, arrivedAt: number): Reading[] {
    const later = this.read(topic, payload, arrivedAt + 1).readings;
    return readings.filter(({ takenAt }, index) => takenAt === later[index]?.takenAt);
  }

  private readings(topic: string, payload: Buffer, arrivedAt: number, onRefusal: OnRefusal): Reading[] {
    if (payload.length > MAX_PAYLOAD_BYTES) throw invalid(`${SUBJECT} is larger than ${MAX_PAYLOAD_BYTES} bytes`);
    const body = isCborArray(payload) ? parseCbor(payload) : parseText(payload);
    if (this.settings.plainJson) return this.mapping.read(topic, body, arrivedAt);

    if (isRecord(body)) return [recordReading(body, arrivedAt, SUBJECT)];
    if (Array.isArray(body) && isPack(body) && !this.mapping.namesFieldOf(body[0])) {
      return resolvePack(checkList(body, SUBJECT), arrivedAt / 1000, { check: checkSenmlRecord, onRefusal });
    }
    if (Array.isArray(body) && body.some(isRecord)) {
      return readEach(checkList(body, SUBJECT), onRefusal, (record, index) => [
        atIndex(index, () => recordReading(record, arrivedAt)),
      ]);
    }
    return this.mapping.read(topic, body, arrivedAt);
  }
}

/** No UTF-8 text begins with such a byte. */
const isCborArray = (payload: Buffer): boolean => payload[0]! >> 5 === 4;

function parseText(payload: Buffer): unknown {
  // Firmware in C may send the end of its string too. UTF-16 begins with a high byte.
  const text = decodeText(payload.at(-1) === 0 && payload[0]! < 0x80 ? payload.subarray(0, -1) : payload, SUBJECT);
  return printedNumber(text) ?? parseJson(text, SUBJECT, { exact: true });
}

const isRecord = (body: unknown): boolean =>
  isObject(body) && 'sensorId' in body && 'measurementType' in body && 'value' in body;

/** A record may leave its time and its unit to the feed. */
function recordReading(record: unknown, arrivedAt: number, subject?: string): Reading {
  const isWhole = !isObject(record) || ('timestamp' in record && 'unit' in record);
  const whole = isWhole ? record : { timestamp: iso(arrivedAt), unit: NO_UNIT, ...record };
  return readingOf(checkMeasurement(whole, subject));
}
