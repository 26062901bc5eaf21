import { invalid } from '../refusal.js';

export interface PageQuery {
  readonly cursor?: string;
  readonly limit?: number;
  readonly order?: 'oldest' | 'newest';
}

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

type Position = readonly (string | number)[];
type Kinds<P extends Position> = { [Index in keyof P]: P[Index] extends string ? 'string' : 'number' };

export const limitOf = (query: PageQuery): number => query.limit ?? 100;

export const badCursor = (): Error => invalid('cursor is not one that this list gave out');

/** A cursor is the sort key of the last item seen, so a page costs the same wherever it lies. */
export function encodeCursor(position: Position): string {
  return Buffer.from(JSON.stringify(position)).toString('base64url');
}

export function decodeCursor<P extends Position>({ cursor }: PageQuery, ...kinds: Kinds<P>): P | undefined {
  if (cursor === undefined) return undefined;
  let position: unknown;
  try {
    position = JSON.parse(Buffer.from(cursor, 'base64url').toString());
  } catch {
    throw badCursor();
  }
  const fits = (item: unknown, index: number): boolean =>
    (kinds as readonly string[])[index] === 'string'
      ? typeof item === 'string'
      : typeof item === 'number' && Math.abs(item) < 2 ** 53;
  if (!Array.isArray(position) || position.length !== kinds.length || !position.every(fits)) throw badCursor();
  return position as unknown as P;
}

/** `rows` were fetched with one more than the limit, which shows whether another page follows. */
export function toPage<Row>(rows: Row[], query: PageQuery, cursorOf: (last: Row) => string): Page<Row> {
  const items = rows.slice(0, limitOf(query));
  return { items, next: rows.length > items.length ? cursorOf(items.at(-1)!) : null };
}

export async function mapPage<Row, Item>(
  page: Page<Row>,
  view: (row: Row) => Item | Promise<Item>,
): Promise<Page<Item>> {
  const items: Item[] = [];
  for (const row of page.items) items.push(await view(row));
  return { items, next: page.next };
}

/** The `Link` header that leads to the next page of the same query. */
export function nextLink(url: string, query: object, next: string | null): string | undefined {
  if (next === null) return undefined;
  const entries = Object.entries({ ...query, cursor: next }).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  return `<${url}?${new URLSearchParams(entries).toString()}>; rel="next"`;
}
