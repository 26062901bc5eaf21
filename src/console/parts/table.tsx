import type { ComponentChildren, JSX } from 'preact';
import { setQuery, useQuery } from '../routes.js';
import { Choice, Field } from './fields.js';
import { Loaded, useLoad } from './loading.js';
import { Empty } from './page.js';

/** By heading. The heading `Actions` is for screen readers only. */
type Columns<Item> = Record<string, (item: Item) => ComponentChildren>;

interface Props<Item> {
  readonly columns: Columns<Item>;
  /** What to do when there is nothing. */
  readonly empty: ComponentChildren;
}

export function Table<Item extends object>({
  items,
  columns,
  empty,
}: Props<Item> & { items: readonly Item[] }): JSX.Element {
  if (items.length === 0) return <Empty>{empty}</Empty>;
  return (
    <table>
      <thead>
        <tr>
          {Object.keys(columns).map((name) => (
            <th scope="col">{name === 'Actions' ? <span class="unseen">{name}</span> : name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {items.map((item, index) => (
          <tr key={'id' in item ? item.id : index}>
            {Object.entries(columns).map(([name, cell]) => (
              <td data-label={name}>
                <div class={name === 'Actions' ? 'actions' : undefined}>{cell(item)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export interface PageQuery {
  readonly cursor?: string;
  readonly limit: number;
}

interface PagedProps<Item> extends Props<Item> {
  readonly read: (query: PageQuery) => Promise<{ items: Item[]; next: string | null }>;
  readonly everyMs?: number;
  /** What the list depends on besides its page. */
  readonly filter?: unknown;
  /** The name of its page in the address, where there are several lists. */
  readonly name?: string;
}

/** A list of the API, a page at a time. */
export function PagedTable<Item extends object>({
  read,
  everyMs,
  filter,
  name = 'page',
  ...table
}: PagedProps<Item>): JSX.Element {
  const cursors = useQuery().getAll(name);
  const page = useLoad(() => read({ cursor: cursors.at(-1), limit: 25 }), [cursors, filter], everyMs);
  const next = page.data?.next;
  const empty = cursors.length > 0 ? 'This page is empty now. Go to the previous one.' : table.empty;
  return (
    <>
      <Loaded of={page}>{({ items }) => <Table items={items} {...table} empty={empty} />}</Loaded>
      {(next ?? cursors.length > 0) && (
        <div class="actions pager">
          <small>Page {cursors.length + 1}</small>
          <button disabled={cursors.length === 0} onClick={() => setQuery({ [name]: cursors.slice(0, -1) })}>
            Previous
          </button>
          <button disabled={!next} onClick={() => setQuery({ [name]: [...cursors, next!] })}>
            Next
          </button>
        </div>
      )}
    </>
  );
}

interface FilterProps {
  readonly name: string;
  readonly label: string;
  /** Without them, it is typed. */
  readonly options?: Record<string, string>;
  readonly type?: 'search' | 'date';
}

/** A field whose value is in the address. A change of it goes back to the first page. */
export function Filter({ options, type = 'search', ...field }: FilterProps): JSX.Element {
  const value = useQuery().get(field.name) ?? '';
  const set = (text: string): void => setQuery({ [field.name]: text, page: undefined }, options ? 'push' : 'replace');
  if (options) return <Choice {...field} options={options} chosen={value} onChoice={set} />;
  const typed = { ...field, value, onInput: ({ target }: Event) => set((target as HTMLInputElement).value) };
  return type === 'date' ? <Field {...typed} type="date" /> : <Field {...typed} type="search" />;
}

/** The value of a `Filter`. */
export const useFilter = (name: string): string | undefined => useQuery().get(name)?.trim() || undefined;
