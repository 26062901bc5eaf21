import type { Schemas } from '#generated/index.js';
import type { Reading } from '../measurement.js';
import type { OnRefusal } from '../records.js';
import { Collisions } from './collisions.js';
import { namesMeter } from './columns.js';
import type { Row } from './header.js';
import { type CsvOptions, reference } from './options.js';
import { Survey } from './survey.js';
import { type Source, Table } from './table.js';

/** Is given each row of the file, in order. */
export type Pass = (row: Row) => void;

/** Sees what a pass reads, and throws if that is too much. The last one that is made sees the file as it will be stored. */
export interface Watcher {
  readonly onReadings: (readings: Reading[]) => void;
  readonly onRefusal: OnRefusal;
}

export interface Understood {
  readonly table: Table;
  readonly preview: Schemas['FilePreview'];
  /** False if no two readings can say the same. */
  readonly mayRepeat: boolean;
}

/**
 * Works out how a file is read, or throws the question that the sender must answer. It yields the passes that it needs,
 * so that the caller can read the rows from memory or from a disk. Most files take two.
 */
export function* study(source: Source, options: CsvOptions, watch: () => Watcher): Generator<Pass, Understood, void> {
  const table = new Table(source, options);
  yield (row): void => table.see(row);
  table.times.forms.check();
  table.layout.checkOneTime();
  const byMeter = (column: number): ReturnType<typeof study> =>
    study(source, { ...options, series: [reference(source.header.row.cells, column)] }, watch);
  const named = namesNoSensor(table) ? table.layout.columnOfMeters() : undefined;
  if (named !== undefined) return yield* byMeter(named);

  let survey = yield* surveyOf(table, watch());
  if (table.times.plausibility.settle()) survey = yield* surveyOf(table, watch());
  // Several meters in one series would also blur the order of its rows, so they are looked for first.
  let meter = yield* meterColumn(table, survey);
  if (meter === undefined && table.hours.settle()) {
    survey = yield* surveyOf(table, watch());
    meter = yield* meterColumn(table, survey);
  }
  if (meter !== undefined) return yield* byMeter(meter);
  return { table, preview: survey.preview(table), mayRepeat: survey.suspects.size > 0 };
}

const namesNoSensor = ({ layout, options }: Table): boolean =>
  layout.sensorColumns.length === 0 && options.sensorId === undefined && options.text === undefined;

function* surveyOf(table: Table, { onReadings, onRefusal }: Watcher): Generator<Pass, Survey, void> {
  const survey = new Survey();
  table.rewind();
  yield (row): void => {
    const cells = table.read(row, (refused) => {
      survey.refuse(refused.errorMessage);
      onRefusal(refused);
    });
    onReadings(cells.map(({ reading }) => reading));
    for (const cell of cells) survey.add(cell);
  };
  return survey;
}

/** Refuses a file in which rows collide, unless a column that is headed as a meter's name tells them apart. */
function* meterColumn(table: Table, { suspects }: Survey): Generator<Pass, number | undefined, void> {
  const { layout, options } = table;
  if (suspects.size === 0 || layout.isOwnExport) return undefined;
  const collisions = new Collisions(layout, suspects, options.repeats === 'keep');
  table.rewind();
  yield (row): void =>
    collisions.compare(
      row,
      table.read(row, () => undefined),
    );
  if (collisions.needsRows) yield (row): void => collisions.collect(row);

  const found = collisions.found();
  if (!found[0]) return undefined;
  const meter = namesNoSensor(table) ? found.find(({ column }) => namesMeter(layout.headings[column]!)) : undefined;
  if (!meter) throw collisions.refusal(found[0]);
  return meter.column;
}
