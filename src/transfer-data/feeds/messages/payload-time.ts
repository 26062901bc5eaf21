import { invalid, quote } from '../../../platform/refusal.js';
import { DAY, readInstant } from '../../../platform/time/instant.js';
import { parseTime, type Time, timeAt } from '../../domain/time.js';
import type { TimeZone } from '../../domain/time-zone.js';
import { fieldAt, isNumber } from './paths.js';

/** A clock that was never set counts from 1970, or from 2000. */
const CLOCK_IS_SET = timeAt(Date.parse('2001-01-01T00:00:00Z'));
/** How far a live message's time may be from its arrival. Clocks are put back by half an hour or more. */
const LIVE_MS = 600_000;
/** Digits are Unix time, unless they can be a date and a time of day. */
const UNIX_TIME = /^(?!(19|20)\d{10}(\d\d)?$)\d{9,20}(\.\d+)?$/;

/** The time at a path of the payload, or nothing if the device's clock is not set. */
export function payloadTime(
  payload: unknown,
  path: string,
  zone: TimeZone | undefined,
  arrivedAt: number,
): Time | undefined {
  const given = fieldAt(payload, path);
  if (typeof given !== 'string' && !isNumber(given)) throw invalid(`the message has no time at ${quote(path)}`);
  if (given === Infinity || given === -Infinity) throw invalid(`${path} is not a time`);
  const time =
    typeof given === 'string' && !UNIX_TIME.test(given)
      ? writtenTime(path, given, zone, arrivedAt)
      : parseTime(path, given);
  if (time > timeAt(arrivedAt + DAY)) throw invalid(`${path} is more than a day in the future`);
  return time < CLOCK_IS_SET ? undefined : time;
}

function writtenTime(path: string, text: string, zone: TimeZone | undefined, arrivedAt: number): Time {
  const { second, fraction, zoned } = readInstant(path, text.replace(/^\d{8}(?=\d{4})/, '$&T'));
  if (zoned || timeAt(second) < CLOCK_IS_SET) return timeAt(second, fraction);
  if (!zone) throw invalid(`${path} ${quote(text)} names no zone; set the feed's timeZone`);

  const instants = zone.instantsOf(second);
  if (instants.length === 0) throw invalid(`${path} ${quote(text)} is in the hour that ${zone.name} skips`);
  const [earlier, later] = instants as [number, number?];
  if (later === undefined || arrivedAt < later - LIVE_MS) return timeAt(earlier, fraction);
  if (arrivedAt <= later + LIVE_MS) return timeAt(later, fraction);
  throw invalid(`${path} ${quote(text)} comes twice in ${zone.name}, and the message is too late to tell which it is`);
}
