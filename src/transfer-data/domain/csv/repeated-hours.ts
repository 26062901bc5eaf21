import { AmbiguousFile } from '../records.js';
import { grouped } from './grouped.js';
import type { CsvOptions } from './options.js';

/** A row whose time came twice, since the clocks went back. */
interface Twice {
  readonly line: number;
  readonly instants: readonly [first: number, second: number];
  /** Its remarks. */
  readonly text: string;
}

/** Such rows of one series that follow each other, and the plain instants on either side. */
interface Run {
  readonly rows: Twice[];
  readonly before: number | undefined;
  after?: number;
}

interface Series {
  readonly runs: Run[];
  last?: number;
  /** The shortest and the longest step between plain instants that no run parts. */
  steps?: [number, number];
  rises: number;
  falls: number;
}

/** How far a step may differ from the others, and still count as even. */
const tolerance = (step: number): number => Math.min(step / 10, 600_000);

/** Decides which of two hours each row means, series by series. It sees every row, settles, and then answers. */
export class RepeatedHours {
  private readonly series = new Map<string, Series>();
  private chosen: Map<string, Map<number, number>> | undefined;

  constructor(private readonly told: CsvOptions['repeatedHour']) {}

  rewind(): void {
    this.series.clear();
  }

  /** Of the one or two instants that a row's time can be, the index of the one that is meant, if that is known yet. */
  choose(key: string, line: number, instants: readonly number[], metadata: unknown): number | undefined {
    if (this.chosen) return instants.length === 1 ? 0 : this.chosen.get(key)?.get(line);
    let series = this.series.get(key);
    if (!series) this.series.set(key, (series = { runs: [], rises: 0, falls: 0 }));
    const [first, second] = instants as [number, number?];
    const [{ last = first }, latest] = [series, series.runs.at(-1)];
    const run = latest?.after === undefined ? latest : undefined;
    if (second === undefined) {
      const step = Math.abs(first - last);
      const [shortest, longest] = series.steps ?? [step, step];
      if (run) run.after = first;
      else if (step > 0) series.steps = [Math.min(shortest, step), Math.max(longest, step)];
      if (step > 0) series[first > last ? 'rises' : 'falls']++;
      series.last = first;
      return 0;
    }
    const row: Twice = { line, instants: [first, second], text: JSON.stringify(metadata ?? {}) };
    if (run && Math.abs(run.rows[0]!.instants[0] - first) < second - first) run.rows.push(row);
    else series.runs.push({ rows: [row], before: series.last });
    return undefined;
  }

  /** True if there were such rows. */
  settle(): boolean {
    const chosen = (this.chosen = new Map());
    for (const [key, { runs, rises, falls, steps }] of this.series) {
      if (runs.length === 0) continue;
      const isOrdered = Math.min(rises, falls) * 20 <= Math.max(rises, falls);
      const choices = new Map<number, number>();
      const open: Twice[] = [];
      for (const run of runs) {
        const hours = isOrdered ? byOrder(run, steps) : undefined;
        run.rows.forEach((row, index) => (hours ? choices.set(row.line, hours[index]!) : open.push(row)));
      }
      const isFalling = falls > rises || (falls === rises && runs.every((run) => directionsOf(run).join() === '-1'));
      this.asTold(isFalling ? open.toReversed() : open, choices);
      chosen.set(key, choices);
    }
    return chosen.size > 0;
  }

  private asTold(rows: Twice[], choices: Map<number, number>): void {
    if (rows[0] && !this.told) {
      throw new AmbiguousFile(
        `line ${rows[0].line}: its time came twice, since the clocks went back, and the order of the rows does not show which is meant; if each time has two rows, use repeatedHour=in-order, and otherwise repeatedHour=first or repeatedHour=second; for a clock that is never changed, give its offset, as in timeZone=+01:00`,
      );
    }
    for (const same of grouped(rows, ({ instants }) => instants[0]).values()) {
      const firsts = { first: same.length, second: 0, 'in-order': Math.ceil(same.length / 2) }[this.told!];
      same.forEach(({ line }, index) => choices.set(line, index < firsts ? 0 : 1));
    }
  }
}

/** 1 if the rows can run forwards in time, and -1 if they can run backwards. */
function directionsOf({ rows, before, after }: Run): number[] {
  const sides = [before, rows[0]!.instants[0], after].filter((instant) => instant !== undefined);
  return [1, -1].filter((sign) => sides.every((instant, at) => at === 0 || (instant - sides[at - 1]!) * sign > 0));
}

/** The hour of each row, if only one choice keeps them in order, or only one keeps their steps even. */
function byOrder(run: Run, elsewhere: readonly number[] = []): number[] | undefined {
  const { rows, before, after } = run;
  const [only, ...others] = directionsOf(run).flatMap((sign): (number[] | undefined)[] => {
    const splitAt = (split: number): number[] => rows.map((_, at) => Number(at >= split === sign > 0));
    const turns = [...rows.keys()].filter(
      (at) => at > 0 && (rows[at]!.instants[0] - rows[at - 1]!.instants[0]) * sign < 0,
    );
    if (turns.length > 1) return [];
    // Where the remarks change too, the rows could be those of the next meter, unless the series goes on at both ends.
    const isOneSeries =
      (before !== undefined && after !== undefined) || rows.every(({ text }) => text === rows[0]!.text);
    if (!isOneSeries) return [undefined];
    if (turns.length === 1) return [splitAt(turns[0]!)];

    const isEven = (hours: number[]): boolean => {
      const instants = [before, ...rows.map((row, at) => row.instants[hours[at]!]), after].filter(
        (at) => at !== undefined,
      );
      const steps = instants.slice(1).map((instant, at) => (instant - instants[at]!) * sign);
      // Hourly rows that fill both hours leave no doubt, whatever gaps there are elsewhere.
      const [first, second] = rows[0]!.instants;
      const fillsBoth =
        hours.includes(0) && hours.includes(1) && Math.abs(steps[0]! - (second - first)) <= tolerance(second - first);
      if (!fillsBoth && (elsewhere.length === 0 || steps.length === 0)) return false;
      const all = fillsBoth ? steps : [...steps, ...elsewhere];
      return all.length > 1 && all.every((step) => step > 0 && Math.abs(step - all[0]!) <= tolerance(all[0]!));
    };
    // Without a turn, even steps can cross from one hour to the other only between a few rows.
    const splits = rows.length <= 2 ? [0, 1, 2].slice(0, rows.length + 1) : [0, rows.length];
    const even = splits.map(splitAt).filter(isEven);
    return [even.length === 1 ? even[0] : undefined];
  });
  return others.length === 0 ? only : undefined;
}
