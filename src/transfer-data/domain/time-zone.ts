import { DAY } from '../../platform/time/instant.js';
import { invalid, quote } from '../../platform/refusal.js';

const HOUR = DAY / 24;

/** A zone's offset from UTC at an instant, in milliseconds. */
type Offsets = (instant: number) => number;

function offsetIn(text: string): number | undefined {
  // A `+` that was not escaped in a query arrives as a space.
  const [all, sign, hours = 0, minutes = 0, seconds = 0] =
    /^(?:UTC|GMT|Z)?(?: ?([+ -])(\d\d?)(?::?([0-5]\d))?(?::(\d\d))?)?$/i.exec(text) ?? [];
  const offset = (sign === '-' ? -1 : 1) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return all === undefined || Math.abs(offset) > 18 * HOUR ? undefined : offset;
}

function offsetsOf(timeZone: string): Offsets {
  const fixed = offsetIn(timeZone);
  if (fixed !== undefined) return () => fixed;
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return (instant) => offsetIn(format.format(instant).replace(/.*GMT/, '').replace('−', '-'))!;
  } catch {
    throw invalid(`timeZone ${quote(timeZone)} is neither a zone such as Europe/Berlin nor an offset such as +02:00`);
  }
}

/** A named zone, or a fixed offset. */
export class TimeZone {
  private readonly offsetAt: Offsets;
  private around = { day: NaN, offsets: [0] };

  constructor(readonly name: string) {
    this.offsetAt = offsetsOf(name);
  }

  /**
   * The instants at which a clock shows `wall`, which is its reading as if it were UTC. There is none in an hour that is
   * skipped, and there are two, the earlier first, in one that repeats.
   */
  instantsOf(wall: number): number[] {
    const day = Math.floor(wall / DAY);
    if (day !== this.around.day) {
      this.around = { day, offsets: [...new Set([day - 1, day + 2].map((near) => this.offsetAt(near * DAY)))] };
    }
    const { offsets } = this.around;
    return offsets
      .map((offset) => wall - offset)
      .filter((instant) => offsets.length === 1 || instant + this.offsetAt(instant) === wall);
  }
}
