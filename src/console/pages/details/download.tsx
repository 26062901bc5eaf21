import type { Operations, Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Outcome } from '../../../client/replies.js';
import { Action } from '../../parts/actions.js';
import { useLoad } from '../../parts/loading.js';
import { Card } from '../../parts/page.js';
import { endingFor, fileNameOf, save, saveReply } from '../../parts/saving.js';
import { PagedTable } from '../../parts/table.js';
import { Name, sizeInWords, Time } from '../../parts/values.js';
import { api, dataOf, nextCursor, statusOf } from '../../session/api.js';
import { useScope } from '../../session/node.js';
import { CallingApi, isFromApi, saveAnswer } from './api-calls.js';
import { listingOf } from './fetching.js';

type Query = Operations['fetchData']['parameters']['query'];
type Shape = 'feed' | 'files';

interface Part {
  readonly body: Blob;
  readonly response: Response;
}

const LEADS: Record<string, string> = {
  feed: 'All measurements up to now, as one file. Only CSV has those that are text.',
  api: 'It is an API. Each download is one call, which the receipt lists with its answer.',
};

/** A body with no measurement is no longer than this. */
const EMPTY_BYTES = 4096;

const ask = (id: string, query?: Query, accept?: string): Promise<Outcome<Blob | undefined>> =>
  api.GET('/management/transfers/{id}/data', { params: { path: { id }, query }, headers: { accept }, parseAs: 'blob' });

async function partOf(call: Promise<Outcome<Blob | undefined>>): Promise<Part> {
  return { body: (await dataOf(call)) ?? new Blob(), response: (await call).response };
}

const fetchPart = (id: string, query?: Query, accept?: string): Promise<Part> => partOf(ask(id, query, accept));

/** Each body is saved as it came, since a receipt lists it so. */
function savePart(id: string, { body, response }: Part, number?: number): string {
  const name = fileNameOf(response) ?? `data-${id.slice(-6)}${number ? `-${number}` : ''}${endingFor(body.type)}`;
  return `${save(body, name)}${response.headers.has('waybill-gaps') ? ' It has a gap: see the timeline.' : ''}`;
}

const holdsNothing = async ({ body }: Part): Promise<boolean> =>
  body.size < EMPTY_BYTES && /^(\{"items":\[\]|.*\r\n$|$)/.test(await body.text());

export function Download(transfer: Schemas['Transfer']): JSX.Element | null {
  const [{ id, role, state, format, dataAddress }, manages] = [transfer, useScope()];
  if (role !== 'consumer' || !manages) return null;
  if (dataAddress?.endpoint?.endsWith(`/inbox/${id}`)) {
    return (
      <Card
        title="Data"
        lead="What the partner has pushed to this node, oldest first."
        actions={<NextPart id={id} />}
      />
    );
  }
  return state === 'STARTED' && !/push/i.test(format) ? <Pulling {...transfer} /> : null;
}

/** For an inbox, and for a provider that sends measurements only in pages. */
function NextPart({ id, limit }: { id: string; limit?: number }): JSX.Element {
  const [{ cursor, count }, setPlace] = useState<{ cursor?: string; count: number }>({ count: 0 });
  async function run(): Promise<string> {
    const nothing = `Nothing${count > 0 ? ' more' : ''} has arrived, so nothing was saved.`;
    const part = await fetchPart(id, { cursor, limit }).catch((error: unknown) => {
      if (statusOf(error) !== 409 || limit) throw error;
    });
    if (!part || (limit && (await holdsNothing(part)))) return nothing;
    const next = nextCursor(part.response);
    setPlace({ cursor: next, count: next ? count + 1 : 0 });
    return `${savePart(id, part, (next ?? cursor) ? count + 1 : undefined)}${next ? ' More may follow it.' : ''}`;
  }
  return <Action primary label={cursor ? 'Download the next part' : 'Download the data'} run={run} />;
}

function Pulling({ id, negotiationId }: Schemas['Transfer']): JSX.Element {
  const [found, setFound] = useState<Shape | 'pages' | 'api' | undefined>(undefined);
  const asking = useRef<Promise<Shape | undefined>>(undefined);
  /** Where no catalog says it, the first reply does. */
  const listed = (): Promise<Shape | undefined> =>
    (asking.current ??= Promise.resolve(negotiationId ? listingOf(negotiationId) : undefined).then(
      (listing) => listing && (listing.files ? 'files' : listing.paged ? 'feed' : undefined),
      () => undefined,
    ));
  const { data } = useLoad(listed, [], Infinity);
  const shape = found ?? data;

  async function run(accept?: string): Promise<string | undefined> {
    let known = shape ?? (await listed());
    if (!known || known === 'api') {
      const call = ask(id);
      if (isFromApi((await call).response)) {
        setFound('api');
        return saveAnswer(id, await call);
      }
      const first = await partOf(call);
      const { headers } = first.response;
      const said = headers.get('waybill-shape') ?? (headers.has('link') && 'feed');
      if (said !== 'feed' && said !== 'files') return savePart(id, first);
      known = said;
      setFound(known);
    }
    if (known !== 'feed') return undefined;
    try {
      const all = await fetchPart(id, { all: true }, accept);
      if (!(await holdsNothing(all))) return savePart(id, all);
      return `The dataset holds no ${accept ? 'measurements' : 'numbers'} now, so nothing was saved.`;
    } catch (error) {
      if (statusOf(error) !== 400 || !/\ball\b/.test((error as Error).message)) throw error;
      setFound('pages');
      return 'The partner’s release sends measurements only in parts. Download them one by one.';
    }
  }

  if (shape === 'files') return <Files id={id} />;
  const actions =
    shape === 'pages' ? (
      <NextPart id={id} limit={1000} />
    ) : (
      <>
        {shape === 'feed' && <Action label="Download as CSV" run={() => run('text/csv')} />}
        {shape === 'api' && <CallingApi id={id} />}
        <Action key="data" primary label="Download the data" run={() => run()} />
      </>
    );
  return (
    <Card title="Data" lead={LEADS[shape ?? ''] ?? 'It is fetched from the partner each time.'} actions={actions} />
  );
}

function Files({ id }: { id: string }): JSX.Element {
  return (
    <Card title="Files" lead="As the partner lists them. To get them all, subscribe in its catalog.">
      <PagedTable
        everyMs={Infinity}
        read={async (query) => {
          const { items, next, more } = JSON.parse(
            await (await fetchPart(id, query)).body.text(),
          ) as Schemas['FilePage'];
          return { items, next: more ? next : null };
        }}
        empty="The partner lists no file now. Reload the page to ask again."
        columns={{
          File: ({ path }) => <Name>{path}</Name>,
          Size: ({ size }) => sizeInWords(size),
          Changed: ({ modifiedAt }) => <Time at={modifiedAt} />,
          Actions: ({ version }) => (
            <Action
              label="Download"
              run={() =>
                saveReply(
                  api.GET('/management/transfers/{id}/files/{version}', {
                    params: { path: { id, version } },
                    parseAs: 'blob',
                  }),
                )
              }
            />
          ),
        }}
      />
    </Card>
  );
}
