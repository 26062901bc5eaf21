import { DAY } from '../../../platform/domain/instant.js';
import { invalid, quote } from '../../../platform/domain/refusal.js';

const HOUR = 3_600_000;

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

/** Turns the times on a wall clock into instants, in the order in which a file has them. */
export class TimeZone {
  private readonly offsetAt: Offsets;
  private around = { day: NaN, offsets: [0] };
  private previous: number | undefined;
  private falling = false;

  constructor(private readonly name: string) {
    this.offsetAt = offsetsOf(name);
  }

  /** `wall` is the reading of the clock, as if it were UTC. Of an hour that comes twice, the file's order tells which is meant. */
  instantOf(wall: number): number {
    const day = Math.floor(wall / DAY);
    if (day !== this.around.day) {
      this.around = { day, offsets: [...new Set([day - 1, day + 2].map((near) => this.offsetAt(near * DAY)))] };
    }
    const { offsets } = this.around;
    const instants = offsets
      .map((offset) => wall - offset)
      .filter((instant) => offsets.length === 1 || instant + this.offsetAt(instant) === wall);
    if (instants.length === 0) throw invalid(`the time does not exist in ${this.name}, since the clocks went forward`);

    const { previous, falling } = this;
    const inOrder = falling ? instants.toReversed() : instants;
    const instant =
      inOrder.find(
        (candidate) => previous === undefined || (falling ? candidate <= previous : candidate >= previous),
      ) ?? inOrder[0]!;
    if (instants.length === 1 && previous !== undefined && instant !== previous) this.falling = instant < previous;
    return (this.previous = instant);
  }
}
