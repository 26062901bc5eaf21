import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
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
}

/** A list of the API, a page at a time. Give it a `key` of its filters, so that it begins again when they change. */
export function PagedTable<Item extends object>({ read, everyMs, ...table }: PagedProps<Item>): JSX.Element {
  const [cursors, setCursors] = useState<string[]>([]);
  const page = useLoad(() => read({ cursor: cursors.at(-1), limit: 25 }), [cursors], everyMs);
  const next = page.data?.next;
  return (
    <>
      <Loaded of={page}>{({ items }) => <Table items={items} {...table} />}</Loaded>
      {(next ?? cursors.length > 0) && (
        <div class="actions pager">
          <button disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
            Previous
          </button>
          <button disabled={!next} onClick={() => setCursors([...cursors, next!])}>
            Next
          </button>
        </div>
      )}
    </>
  );
}
