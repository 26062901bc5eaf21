import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { FormAction, Removal, Retry } from '../../parts/actions.js';
import { Loaded, useLoad } from '../../parts/loading.js';
import { Card, Page } from '../../parts/page.js';
import { valueInWords } from '../../parts/reading.js';
import { PagedTable, type PageQuery } from '../../parts/table.js';
import { Aside, Badge, localTime, Name, Problem, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf, withId } from '../../session/api.js';

const SHOWN = 2;

type Item = Schemas['BacklogItem'];
export type ReceiverList = 'destinations' | 'webhooks';

/** A destination or a webhook. */
interface Receiver {
  readonly list: ReceiverList;
  readonly id: string;
  readonly url: string;
  readonly backlog: Schemas['Backlog'];
}

function nameOf(list: ReceiverList, { id, sensorId, reading }: Item): string {
  if (!reading) return `${list === 'webhooks' ? 'event' : 'measurement'} ${id}`;
  return `measurement ${id} (${sensorId}, ${reading.measurementType}: ${valueInWords(reading)} at ${localTime(reading.at)})`;
}

const readBacklog = (
  { list, id }: Receiver,
  query: PageQuery & { state: Item['state'] },
): Promise<Schemas['BacklogPage']> =>
  dataOf(api.GET(`/management/${list}/{id}/backlog`, { params: { path: { id }, query } }));

export function Backlog(receiver: Receiver): JSX.Element {
  const { pending, failed, oldest, lastError } = receiver.backlog;
  if (pending + failed === 0) return <Badge tone="good">up to date</Badge>;
  return (
    <>
      {pending > 0 && <Badge tone="waiting">{`${pending.toLocaleString()} waiting`}</Badge>}{' '}
      {failed > 0 && <Badge tone="bad">{`${failed.toLocaleString()} failed`}</Badge>}{' '}
      <a href={link(receiver.list, receiver.id)}>See all</a>
      <Aside>
        {oldest && (
          <>
            Not acknowledged since <Time at={oldest} />
          </>
        )}
      </Aside>
      {lastError && <Stuck {...receiver} />}
    </>
  );
}

function Discarding({ receiver: { list, id, url }, item }: { receiver: Receiver; item: Item }): JSX.Element {
  return (
    <Removal
      label="Discard"
      what={nameOf(list, item)}
      consequence={`It is never sent to ${url} again, and “Try now” does not bring it back.`}
      run={() =>
        dataOf(api.DELETE(`/management/${list}/{id}/backlog/{itemId}`, { params: { path: { id, itemId: item.id } } }))
      }
    />
  );
}

/** The first that have failed, and the one that is being retried, each with its cause. */
function Stuck(receiver: Receiver): JSX.Element {
  const stuck = useLoad(async () => {
    const pages = await Promise.all([
      readBacklog(receiver, { state: 'failed', limit: SHOWN }),
      readBacklog(receiver, { state: 'pending', limit: 1 }),
    ]);
    return pages.flatMap(({ items }) => items).filter(({ lastError }) => lastError);
  }, [receiver.id]);
  return (
    <Loaded of={stuck}>
      {(items) =>
        items.map((item) => (
          <div key={item.id} class="stuck">
            <Problem>{`${item.state === 'failed' ? 'Given up on' : 'Still trying'} ${nameOf(receiver.list, item)}: ${item.lastError}`}</Problem>
            <Discarding receiver={receiver} item={item} />
          </div>
        ))
      }
    </Loaded>
  );
}

export function BacklogActions({ list, id, url, backlog: { failed, lastError } }: Receiver): JSX.Element {
  const discard = async (): Promise<string> =>
    `Discarded ${(await dataOf(api.POST(`/management/${list}/{id}/discard`, withId(id)))).discarded.toLocaleString()}.`;
  return (
    <>
      {lastError && <Retry run={() => dataOf(api.POST(`/management/${list}/{id}/retry`, withId(id)))} />}
      {failed > 1 && (
        <FormAction
          label="Discard all failed"
          title={`Discard all that failed for ${url}?`}
          submit="Discard"
          run={discard}
        >
          <p>They are never sent there again. Those that still wait are kept.</p>
        </FormAction>
      )}
    </>
  );
}

const LISTS = [
  ['failed', 'Failed', 'None. The node has given up on nothing.'],
  ['pending', 'Waiting', 'None. Nothing waits to be sent there.'],
] as const;

export function BacklogPage({ list, id }: Pick<Receiver, 'list' | 'id'>): JSX.Element {
  const load = useLoad(
    async (): Promise<Receiver> => ({ ...(await dataOf(api.GET(`/management/${list}/{id}`, withId(id)))), list }),
    [],
  );
  return (
    <Page
      title="Backlog"
      lead={load.data && <Name>{load.data.url}</Name>}
      actions={load.data && <BacklogActions {...load.data} />}
    >
      <Loaded of={load}>
        {(receiver) =>
          LISTS.map(([state, title, empty]) => (
            <Card title={title}>
              <PagedTable
                name={state}
                read={(query) => readBacklog(receiver, { ...query, state })}
                empty={empty}
                columns={{
                  What: (item) => <Name>{nameOf(list, item)}</Name>,
                  Queued: ({ since }) => <Time at={since} />,
                  Why: ({ lastError }) => (lastError ? <Problem>{lastError}</Problem> : <small>No answer yet</small>),
                  Actions: (item) => <Discarding receiver={receiver} item={item} />,
                }}
              />
            </Card>
          ))
        }
      </Loaded>
    </Page>
  );
}
