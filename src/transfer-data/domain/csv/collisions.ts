import { quote } from '../../../platform/refusal.js';
import { AmbiguousFile } from '../records.js';
import { grouped } from './grouped.js';
import type { Row } from './header.js';
import type { Layout } from './layout.js';
import { reference } from './options.js';
import { indexIn } from './sorted.js';
import type { Cell } from './table.js';

/** Rows that differ only in their numbers are judged by this many. */
const MAX_SAMPLE = 5000;
const KEY_NAME =
  /^(hours?|hr|stunde|min(ute)?s?|sec(ond)?s?|ms|period|interval|slot|channel|ch|node|meter|port|probe|phase|site|plot|zone|depth|height)$|(id|no|nr|number|code)$/i;

/** FNV-1a. */
function fingerprint(cells: readonly string[], columns: readonly number[]): number {
  let hash = 0x811c9dc5;
  for (const column of columns) {
    const text = `${column}\0${cells[column] ?? ''}\0`;
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  }
  return hash >>> 0;
}

/** Two rows of one series and time, and the column that tells them apart. */
export interface Collision {
  readonly rows: readonly [Row, Row];
  readonly column: number;
}

/**
 * Looks for cells that the file tells apart, and that would become the same series at the same time. `compare` gets every
 * row, and then `collect` does, if `needsRows`. Rows that differ only in their readings are plain repeats.
 */
export class Collisions {
  /** For each suspect time, four numbers about the first cell that had it: line, column, and the row's text and numbers. */
  private readonly series = new Map<string, { times: Float64Array; firsts: Uint32Array }>();
  private differInText: number[] | undefined;
  /** By the first line of a time, the later ones that have other numbers. */
  private readonly groups = new Map<number, Set<number>>();
  private readonly rows = new Map<number, Row | undefined>();

  constructor(
    private readonly layout: Layout,
    suspects: ReadonlyMap<string, number[]>,
    private readonly keepRepeats: boolean,
  ) {
    for (const [key, times] of suspects) {
      this.series.set(key, { times: Float64Array.from(times).sort(), firsts: new Uint32Array(times.length * 4) });
    }
  }

  get needsRows(): boolean {
    return this.rows.size > 0;
  }

  compare(row: Row, cells: readonly Cell[]): void {
    let prints: number[] | undefined;
    for (const { series, column, reading } of cells) {
      const { times, firsts } = this.series.get(series) ?? {};
      const at = times ? indexIn(times, reading.takenAt) * 4 : -1;
      if (at < 0) continue;
      prints ??= [this.textColumns(row), this.layout.filled(row).readings].map((columns) =>
        fingerprint(row.cells, columns),
      );
      const [line = 0, firstColumn, text, numbers] = firsts!.subarray(at, at + 4);
      if (line === 0) {
        firsts!.set([row.line, column, ...prints], at);
      } else if (firstColumn !== column) {
        throw this.twoColumns(row, firstColumn!, column);
      } else if (this.keepRepeats || this.differInText) {
        continue;
      } else if (text !== prints[0]) {
        this.want((this.differInText = [line, row.line]));
      } else if (numbers !== prints[1] && this.rows.size < MAX_SAMPLE) {
        this.groups.set(line, (this.groups.get(line) ?? new Set([line])).add(row.line));
        this.want([line, row.line]);
      }
    }
  }

  collect(row: Row): void {
    if (this.rows.has(row.line)) this.rows.set(row.line, row);
  }

  /** Each column that tells two such rows apart. */
  found(): Collision[] {
    const rowsAt = (lines: Iterable<number>): Row[] => [...lines].map((line) => this.rows.get(line)!);
    if (this.differInText) {
      const rows = rowsAt(this.differInText) as [Row, Row];
      const columns = [...new Set(rows.flatMap((row) => this.textColumns(row)))];
      return columns
        .filter((at) => (rows[0].cells[at] ?? '') !== (rows[1].cells[at] ?? ''))
        .map((column) => ({ rows, column }));
    }
    const groups = [...this.groups.values()].map((lines) => {
      const distinct = grouped(rowsAt(lines), (row) => fingerprint(row.cells, this.layout.filled(row).readings));
      return [...distinct.values()].map(([row]) => row!);
    });
    const rows = groups[0]?.slice(0, 2) as [Row, Row] | undefined;
    const columns = rows ? this.layout.filled(rows[0]).readings : [];
    return columns.length > 1
      ? columns.filter((column) => this.isKey(column, groups)).map((column) => ({ rows: rows!, column }))
      : [];
  }

  refusal({ rows: [one, other], column }: Collision): AmbiguousFile {
    const { row, timeColumns } = this.layout.header;
    const [name, cells] = [reference(row.cells, column), [one, other].map((each) => each.cells[column] ?? '')];
    const time = [...timeColumns, column].map((at) => reference(row.cells, at)).join();
    const ofTime = cells.every((cell) => /^\d[\d:.]{0,11}$/.test(cell))
      ? `; if it is a part of the time, use timeColumn=${time} with timeFormat=PATTERN`
      : '';
    return new AmbiguousFile(
      `lines ${one.line} and ${other.line} would be the same series at the same time, but the column ${quote(row.cells[column]!)} tells them apart, with ${cells.map(quote).join(' and ')}; if it names the series, use series=${name}${ofTime}; if they are repeats, use repeats=keep`,
    );
  }

  /** Whether a column of numbers says what the row is about, as a meter's number, a depth or an hour does. */
  private isKey(column: number, groups: readonly Row[][]): boolean {
    const inGroups = groups.map((rows) => rows.map(({ cells }) => cells[column] ?? ''));
    if (inGroups.some((cells) => cells.includes('') || new Set(cells).size < cells.length)) return false;
    const [all, { name, unit }] = [inGroups.flat(), this.layout.headings[column]!];
    if (new Set(all).size * 2 <= all.length) return true;
    const isLong = all.every((cell) => cell.length >= 8 && cell.length === all[0]!.length);
    const isWhole = unit === undefined && all.every((cell) => /^\d+$/.test(cell));
    return isWhole && (KEY_NAME.test(name) || isLong || inGroups.some((cells) => cells.length > 2));
  }

  private textColumns(row: Row): number[] {
    return [this.layout.filled(row).remarks, this.layout.roles.metadata ?? []].flat();
  }

  private want(lines: number[]): void {
    for (const line of lines) this.rows.set(line, undefined);
  }

  private twoColumns({ line }: Row, one: number, other: number): AmbiguousFile {
    const { cells } = this.layout.header.row;
    return new AmbiguousFile(
      `line ${line}: columns ${one + 1} and ${other + 1}, headed ${quote(cells[one]!)} and ${quote(cells[other]!)}, would be the same series at the same time; give them different headings, or leave one out with ignore=${reference(cells, other)}`,
    );
  }
}
