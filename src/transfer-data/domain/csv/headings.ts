import { clipped, type Heading, headingOf } from './columns.js';
import { grouped } from './grouped.js';
import type { Header } from './header.js';
import { isUnit } from './units.js';

const INDEX = /^\d+(, ?\d+)*$/;
const UNIT_ALONE = /^[[(]([^[\]()]+)[\])]$/;

/** The name and unit of each column. Columns that would share both get back what the header has to tell them apart. */
export function headingsOf({ row: { cells }, above, below }: Header): Heading[] {
  const unitBelow = (column: number): string | undefined =>
    clipped(below[0]?.[column] ?? '')
      .replace(/^[[(](.*)[\])]$/, '$1')
      .replace(/^-$/, '') || undefined;
  const stacked = (rows: typeof above, column: number): string[] => rows.map((row) => row[column] ?? '');
  const joined = (...parts: string[]): string => clipped(parts.filter(Boolean).join(' '));

  const split = cells.map(headingOf);
  const namesakes = grouped(split, ({ name }) => name);
  const isQualified = new Set(
    [...namesakes].flatMap(([name, all]) => {
      const units = [...new Set(all.flatMap(({ unit }) => unit ?? []))];
      return all.length > 1 && new Set(all.map(({ unit }) => unit)).size > 1 && !units.every(isUnit) ? [name] : [];
    }),
  );
  let headings = split.map((heading, column): Heading => {
    const [{ name, unit = '', role }, cell] = [heading, cells[column]!];
    const alone = UNIT_ALONE.exec(cell)?.[1];
    if (alone && joined(...stacked(above, column))) {
      return { name: joined(...stacked(above, column)), unit: alone, role: undefined };
    }
    const isIndex = INDEX.test(unit) && (unit !== '1' || unitBelow(column) !== undefined);
    const isWhole = !role && (isIndex || isQualified.has(name));
    return isWhole
      ? { name: clipped(cell), unit: unitBelow(column), role }
      : { name, unit: heading.unit ?? unitBelow(column), role };
  });

  const keyOf = ({ name, unit }: Heading): string => JSON.stringify([name, unit]);
  const clashes = (all: Heading[]): Heading[] =>
    [...grouped(all, keyOf).values()].flatMap((same) => (same[0]!.name && !same[0]!.role ? same.slice(1) : []));
  const longerNames: ((heading: Heading, column: number, isClashing: boolean) => string)[] = [
    // As in `Temp, °C (serial number)`.
    ({ name }, column, isClashing) =>
      isClashing ? joined(name, /, \S+ (\(.*\))$/.exec(clipped(cells[column]!))?.[1] ?? '') : name,
    ({ name, role }, column) => (role || !name ? name : joined(...stacked(above, column), name)),
    ({ name }, column, isClashing) => (isClashing ? joined(name, ...stacked(below.slice(1), column)) : name),
  ];
  for (const longer of longerNames) {
    const before = clashes(headings);
    const keys = new Set(before.map(keyOf));
    const tried = headings.map((heading, column) => ({
      ...heading,
      name: longer(heading, column, keys.has(keyOf(heading))),
    }));
    if (clashes(tried).length < before.length) headings = tried;
  }
  return headings;
}
