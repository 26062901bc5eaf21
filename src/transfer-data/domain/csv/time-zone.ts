import { DAY } from '../../../platform/time/instant.js';
import { invalid, quote } from '../../../platform/refusal.js';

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

/** The zone that a heading names: UTC if it names none, and undefined if it is one that cannot be told. */
export function zoneIn(heading: string): string | undefined {
  const text = heading.replaceAll('−', '-');
  const offset = /(?:gmt|utc|[([]) ?([+-]\d[\d:]*)/i.exec(text)?.[1];
  const place = /\b(?:Africa|America|Asia|Atlantic|Australia|Canada|Etc|Europe|Indian|Pacific|US)\/[\w/+-]+/i.exec(
    text,
  )?.[0];
  return offset ?? place ?? (/(?<![A-Za-z])(?!GMT)([A-Z]{1,2}[ESD]T|MES?Z)(?![A-Za-z])/.test(text) ? undefined : 'UTC');
}

/** Turns the times on a wall clock into instants, in the order in which a file has them. */
export class TimeZone {
  private readonly offsetAt: Offsets;
  private around = { day: NaN, offsets: [0] };
  /** For each series, its last instant and the step that led to it. */
  private readonly last = new Map<string, { instant: number; step: number }>();

  constructor(private readonly name: string) {
    this.offsetAt = offsetsOf(name);
  }

  /** `wall` is the reading of the clock, as if it were UTC. Of an hour that comes twice, the file's order tells which is meant. */
  instantOf(wall: number, series: string): number {
    const day = Math.floor(wall / DAY);
    if (day !== this.around.day) {
      this.around = { day, offsets: [...new Set([day - 1, day + 2].map((near) => this.offsetAt(near * DAY)))] };
    }
    const { offsets } = this.around;
    const instants = offsets
      .map((offset) => wall - offset)
      .filter((instant) => offsets.length === 1 || instant + this.offsetAt(instant) === wall);
    if (instants.length === 0) throw invalid(`the time does not exist in ${this.name}, since the clocks went forward`);

    const { instant: previous = NaN, step = 0 } = this.last.get(series) ?? {};
    const [inOrder, direction] = step < 0 ? [instants.toReversed(), -1] : [instants, 1];
    // The same time twice running is a second reading in that minute, unless readings come by the hour.
    const least = Math.abs(step) >= HOUR ? 1 : 0;
    const instant = inOrder.find((candidate) => (candidate - previous) * direction >= least) ?? inOrder[0]!;
    this.last.set(series, { instant, step: instant - previous || step });
    return instant;
  }
}
