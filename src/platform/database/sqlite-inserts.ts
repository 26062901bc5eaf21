import { marks } from './condition.js';

/** Few sizes, since each is a statement to prepare and keep. The rows that are left go one by one. */
const ROWS_PER_STATEMENT = [64, 8];

/**
 * The statements that insert some rows. A value that all the rows share is bound once for a statement, and not for each row:
 * most columns of a batch are like that, and binding takes as long as storing.
 */
export function* insertStatements(into: string, rows: unknown[][]): Iterable<[sql: string, values: unknown[]]> {
  const first = rows[0]!;
  const varying =
    rows.length < ROWS_PER_STATEMENT.at(-1)!
      ? []
      : [...first.keys()].filter((column) => rows.some((row) => row[column] !== first[column]));
  let next = 0;
  for (const size of varying.length > 0 ? ROWS_PER_STATEMENT : []) {
    const shared = first.filter((_, column) => !varying.includes(column));
    const picked = first.map((_, column) => (varying.includes(column) ? `column${varying.indexOf(column) + 1}` : '?'));
    const sql = `${into} SELECT ${picked.join()} FROM (VALUES ${Array(size)
      .fill(`(${marks(varying)})`)
      .join()})`;
    for (; next + size <= rows.length; next += size) {
      const values = shared.slice();
      for (let row = next; row < next + size; row++) for (const column of varying) values.push(rows[row]![column]);
      yield [sql, values];
    }
  }
  const sql = `${into} VALUES (${marks(first)})`;
  for (const row of rows.slice(next)) yield [sql, row];
}
