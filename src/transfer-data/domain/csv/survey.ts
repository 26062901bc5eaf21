import type { Schemas } from '#generated/index.js';
import { isNumeric, type Reading, timeOf } from '../measurement.js';
import { isoTimestamp } from '../time.js';
import { clipped } from './columns.js';
import type { Cell, Table } from './table.js';

const SHOWN_SERIES = 2000;
const SHOWN_CAUSES = 20;

interface Series {
  first: Reading;
  last: Reading;
  count: number;
  min: number;
  max: number;
}

/** Adds up a file's readings by series. */
export class Survey {
  /** By series, the times that lay within its range when they came. Only those can have come before. */
  readonly suspects = new Map<string, number[]>();
  private readonly series = new Map<string, Series>();
  private readonly causes: string[] = [];
  private readings = 0;
  private refused = 0;

  add({ reading, series: key }: Cell): void {
    this.readings++;
    const bare = reading.metadata ? { ...reading, metadata: null } : reading;
    let series = this.series.get(key);
    if (!series) this.series.set(key, (series = { first: bare, last: bare, count: 0, min: Infinity, max: -Infinity }));
    if (isNumeric(reading)) {
      series.min = Math.min(series.min, Number(reading.value));
      series.max = Math.max(series.max, Number(reading.value));
    }
    if (++series.count === 1) return;
    if (reading.takenAt > series.last.takenAt) series.last = bare;
    else if (reading.takenAt < series.first.takenAt) series.first = bare;
    else if (this.suspects.has(key)) this.suspects.get(key)!.push(reading.takenAt);
    else this.suspects.set(key, [reading.takenAt]);
  }

  refuse(cause: string): void {
    if (this.refused++ < SHOWN_CAUSES) this.causes.push(cause);
  }

  preview({ layout, times, skipped }: Table): Schemas['FilePreview'] {
    const { readings, refused, causes } = this;
    return {
      readings,
      seriesCount: this.series.size,
      series: [...this.series.values()].slice(0, SHOWN_SERIES).map(({ first, last, count, min, max }) => ({
        sensorId: first.sensorId,
        measurementType: first.measurementType,
        unit: first.unit,
        count,
        first: isoTimestamp(timeOf(first)),
        last: isoTimestamp(timeOf(last)),
        ...(min <= max && { min, max }),
      })),
      columns: layout.header.row.cells.map((cell, column) => ({
        position: column + 1,
        heading: clipped(cell),
        use: layout.useOf(column),
      })),
      timeZones: [...times.zones.used],
      skipped,
      refused,
      causes,
    };
  }
}
