import { Refusal } from '../../platform/refusal.js';
import type { Reading } from './measurement.js';

/** What the readings of one request may come to: twice the largest body, so only what repeats a text many times can pass it. */
export const MAX_EXPANDED_BYTES = 16 * 2 ** 20;

const BYTES_PER_ROW = 1024;

/** Larger readings count as several rows, so that a bound on the rows that wait also bounds their memory. */
export const rowsOf = (count: number, bytes: number): number => Math.max(count, Math.ceil(bytes / BYTES_PER_ROW));

const jsonBytes = (value: object | null): number => (value ? Buffer.byteLength(JSON.stringify(value)) : 0);

/**
 * Adds up what an input becomes. Each reading is stored whole, with its own copy of what the input says once: a row's remarks,
 * a column's heading, or a pack's base name and unit.
 */
export class Expansion {
  bytes = 0;

  constructor(
    private readonly limit = MAX_EXPANDED_BYTES,
    private readonly remedy = 'send it in parts',
  ) {}

  /** Refuses the whole input as soon as it is past the limit. */
  count(readings: readonly Reading[]): void {
    for (const { sensorId, measurementType, unit, value, metadata, senml } of readings) {
      this.bytes +=
        Buffer.byteLength(sensorId + measurementType + unit + value) + jsonBytes(metadata) + jsonBytes(senml);
      if (this.bytes <= this.limit) continue;
      throw new Refusal(
        413,
        `the readings come to more than ${this.limit} bytes, since each is stored with its own copy of its names, unit and metadata; leave out long texts that they share, or ${this.remedy}`,
      );
    }
  }
}
