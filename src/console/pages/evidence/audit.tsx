import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Card, Page } from '../../parts/page.js';
import { Filter, PagedTable, useFilter } from '../../parts/table.js';
import { Aside, Name, startOfDay, Time } from '../../parts/values.js';
import { api, dataOf } from '../../session/api.js';

type Entry = Schemas['AuditEntry'];

const KINDS = [
  'agreements',
  'credentials',
  'datasets',
  'destinations',
  'feeds',
  'imports',
  'invitations',
  'negotiations',
  'notarisations',
  'partners',
  'subscriptions',
  'transfers',
  'webhooks',
];

const capital = (text: string): string => text[0]!.toUpperCase() + text.slice(1);

/** `createDataset` becomes `Create dataset`. A command stays as it was typed. */
const operationInWords = (operation: string): string =>
  operation.includes(' ') ? operation : capital(operation.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));

function valueAt(state: unknown, path: string): string {
  const value = (path.match(/[^.[\]]+/g) ?? []).reduce(
    (within, step) => (within as Record<string, unknown> | undefined)?.[step],
    state,
  );
  return value === undefined ? 'nothing' : JSON.stringify(value);
}

function Difference({ before, after, changed }: Entry): JSX.Element | null {
  const state = after ?? before;
  if (!state || Object.keys(state).length === 0) return null;
  const lines =
    before && after
      ? changed.map((name) => `${name}: ${valueAt(before, name)} → ${valueAt(after, name)}`)
      : Object.entries(state).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  if (lines.length === 0) return <small>No difference</small>;
  return (
    <details>
      <summary>{before && after ? `Changed ${changed.join(', ')}` : after ? 'Details' : 'As it was'}</summary>
      <p class="changes">
        <code>{lines.join('\n')}</code>
      </p>
    </details>
  );
}

export function Audit(): JSX.Element {
  const [actor, resource, from, to] = [useFilter('actor'), useFilter('kind'), useFilter('from'), useFilter('to')];
  const filter = { actor, resource, from: startOfDay(from)?.toISOString(), to: startOfDay(to, 1)?.toISOString() };
  return (
    <Page title="Audit trail" lead="Who changed what, and who read data. Newest first.">
      <Card>
        <div class="bar">
          <Filter name="actor" label="Who, in full" />
          <Filter
            name="kind"
            label="About"
            options={{ '': 'Anything', ...Object.fromEntries(KINDS.map((kind) => [kind, capital(kind)])) }}
          />
          <Filter name="from" type="date" label="First day" />
          <Filter name="to" type="date" label="Last day" />
        </div>
        <PagedTable
          filter={filter}
          read={(query) =>
            dataOf(api.GET('/management/audit', { params: { query: { ...query, ...filter, order: 'newest' } } }))
          }
          empty={
            (actor ?? resource ?? from ?? to)
              ? 'No entry matches. Widen the days, or empty a field.'
              : 'Nothing has been changed yet. Each change will be listed here, with who made it.'
          }
          columns={{
            When: ({ at }) => <Time at={at} />,
            Who: (entry) => <Name>{entry.actor}</Name>,
            What: ({ operation, resource: about, before, after }) => {
              const { title, url } = after ?? before ?? {};
              const name = title ?? url;
              return (
                <>
                  {operationInWords(operation)}
                  <Aside>{typeof name === 'string' ? `${name} (${about})` : about}</Aside>
                </>
              );
            },
            Change: (entry) => <Difference {...entry} />,
          }}
        />
      </Card>
    </Page>
  );
}
