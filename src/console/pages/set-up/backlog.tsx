import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { FormAction, Retry } from '../../parts/actions.js';
import { Loaded, useLoad } from '../../parts/loading.js';
import { Badge, Name } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';

const SHOWN = 5;

/** A destination or a webhook. */
interface Receiver {
  readonly list: 'destinations' | 'webhooks';
  readonly id: string;
  readonly backlog: Schemas['Backlog'];
}

const nameOf = (list: Receiver['list'], id: string): string => `${list === 'webhooks' ? 'event' : 'measurement'} ${id}`;

export function Backlog(receiver: Receiver): JSX.Element {
  const { pending, failed, lastError } = receiver.backlog;
  if (pending + failed === 0) return <Badge tone="good">up to date</Badge>;
  return (
    <>
      {pending > 0 && <Badge tone="waiting">{`${pending.toLocaleString()} waiting`}</Badge>}{' '}
      {failed > 0 && <Badge tone="bad">{`${failed.toLocaleString()} failed`}</Badge>}
      {lastError && <Stuck {...receiver} />}
    </>
  );
}

/** The first that have failed, and the one that is being retried, each with its cause. */
function Stuck({ list, id, backlog }: Receiver): JSX.Element {
  const read = async (state: 'failed' | 'pending', limit: number): Promise<Schemas['BacklogItem'][]> =>
    (await dataOf(api.GET(`/management/${list}/{id}/backlog`, { params: { path: { id }, query: { state, limit } } })))
      .items;
  const stuck = useLoad(
    async () =>
      (await Promise.all([read('failed', SHOWN), read('pending', 1)])).flat().filter(({ lastError }) => lastError),
    [id, backlog.failed],
  );
  const discard = (itemId: string): Promise<string> =>
    dataOf(api.DELETE(`/management/${list}/{id}/backlog/{itemId}`, { params: { path: { id, itemId } } })).then(
      () => 'Discarded.',
    );
  return (
    <Loaded of={stuck}>
      {(items) =>
        items.map((item) => (
          <div key={item.id}>
            <p class="problem">
              {item.state === 'failed' ? 'Given up on' : 'Still trying'} {nameOf(list, item.id)}:{' '}
              <Name>{item.lastError!}</Name>
            </p>
            <FormAction label="Discard" title={`Discard ${nameOf(list, item.id)}?`} run={() => discard(item.id)}>
              <p>It is never sent there again, and “Try now” does not bring it back.</p>
            </FormAction>
          </div>
        ))
      }
    </Loaded>
  );
}

export function BacklogActions({ list, id, backlog: { failed, lastError } }: Receiver): JSX.Element {
  const discard = async (): Promise<string> =>
    `Discarded ${(await dataOf(api.POST(`/management/${list}/{id}/discard`, withId(id)))).discarded.toLocaleString()}.`;
  return (
    <>
      {lastError && <Retry run={() => dataOf(api.POST(`/management/${list}/{id}/retry`, withId(id)))} />}
      {failed > 1 && (
        <FormAction label="Discard all failed" title="Discard all that failed?" submit="Discard" run={discard}>
          <p>They are never sent there again. Those that still wait are kept.</p>
        </FormAction>
      )}
    </>
  );
}
