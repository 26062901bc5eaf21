import { timeOf } from '../../src/transfer-data/domain/measurement.js';
import { refuseAll } from '../../src/transfer-data/domain/records.js';
import { isoTimestamp } from '../../src/transfer-data/domain/time.js';
import { readCsv } from '../../src/transfer-data/input/csv.js';

export const NOW = Date.parse('2027-01-01T00:00:00Z');

export function contentOf(file, { charset, ...options } = {}, onRefusal = refuseAll) {
  const content = readCsv(Buffer.from(file), charset ? `text/csv; charset=${charset}` : 'text/csv', options, NOW);
  content.refused.forEach(onRefusal);
  return content;
}

/** Each reading as its time, sensor, type, value, unit and metadata. */
export const read = (...args) =>
  contentOf(...args).readings.map((reading) =>
    [
      isoTimestamp(timeOf(reading)),
      reading.sensorId,
      reading.measurementType,
      reading.value,
      reading.unit,
      reading.metadata ? JSON.stringify(reading.metadata) : [],
    ]
      .flat()
      .join(' '),
  );
