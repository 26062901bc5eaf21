import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useLoad } from '../../parts/loading.js';
import { Card, Empty } from '../../parts/page.js';
import { Filter, PagedTable, useFilter } from '../../parts/table.js';
import { Badge, Id, localTime, Name, sizeInWords, Time } from '../../parts/values.js';
import { setQuery } from '../../routes.js';
import { api, dataOf } from '../../session/api.js';

type Transfer = Schemas['Transfer'];

/** How many transfers are asked whether they delivered anything. */
const MAX_ASKED = 20;

/** Newest first, and under every agreement on the dataset, since a subscription moves to a new one when the dataset changes. */
async function transfersOf({ datasetId, providerId }: Schemas['Subscription']): Promise<Transfer[]> {
  const { items } = await dataOf(
    api.GET('/management/agreements', { params: { query: { datasetId, providerId, limit: 1000 } } }),
  );
  const pages = await Promise.all(
    items.map(({ id: agreementId }) => {
      const query = { agreementId, role: 'consumer', order: 'newest', recent: 0 } as const;
      return dataOf(api.GET('/management/transfers', { params: { query } }));
    }),
  );
  return pages
    .flatMap((page) => page.items)
    .sort((one, other) => Date.parse(other.createdAt) - Date.parse(one.createdAt));
}

async function firstThatDelivered(transfers: Transfer[]): Promise<string | undefined> {
  for (const { id } of transfers.slice(0, MAX_ASKED)) {
    const params = { path: { id }, query: { limit: 1 } };
    if ((await dataOf(api.GET('/management/transfers/{id}/deliveries', { params }))).items.length > 0) return id;
  }
  return undefined;
}

function NothingReceived({ others }: { others: Transfer[] }): JSX.Element {
  const { data: transfer } = useLoad(
    () => firstThatDelivered(others),
    others.map(({ id }) => id),
    Infinity,
  );
  if (!transfer) return <>Nothing has been received in this transfer. Files appear here as they arrive.</>;
  return (
    <>
      Nothing new has come in this transfer.{' '}
      <button onClick={() => setQuery({ transfer, page: undefined })}>Show what came earlier</button>
    </>
  );
}

export function Received(subscription: Schemas['Subscription']): JSX.Element {
  const { agreementId, transferId } = subscription;
  const transfers = useLoad(() => transfersOf(subscription), [agreementId, transferId], Infinity);
  const id = useFilter('transfer') ?? transferId ?? transfers.data?.[0]?.id;
  const earlier =
    transfers.data?.filter((transfer, index) => (transferId ? transfer.id !== transferId : index > 0)) ?? [];
  const options = Object.fromEntries(earlier.map((one) => [one.id, `Begun ${localTime(one.createdAt)}`]));
  const empty = <NothingReceived others={earlier.filter((one) => one.id !== id)} />;
  return (
    <Card title="Received" lead="Newest first.">
      {earlier.length > 0 && (
        <div class="bar">
          <Filter name="transfer" label="Transfer" options={{ '': 'The latest', ...options }} />
        </div>
      )}
      {id ? (
        <PagedTable
          filter={id}
          read={(query) =>
            dataOf(
              api.GET('/management/transfers/{id}/deliveries', {
                params: { path: { id }, query: { ...query, order: 'newest' } },
              }),
            )
          }
          empty={empty}
          columns={{
            File: ({ path, page }) => <Name>{path ?? (page ? 'Measurements' : 'Data')}</Name>,
            Size: ({ size, complete }) => (complete ? sizeInWords(size ?? 0) : <Badge tone="waiting">not whole</Badge>),
            Received: ({ at }) => <Time at={at} />,
            Address: ({ docId }) => docId && <Id>{docId}</Id>,
          }}
        />
      ) : (
        <Empty>{empty}</Empty>
      )}
    </Card>
  );
}
