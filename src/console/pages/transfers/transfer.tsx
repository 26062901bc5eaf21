import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeMismatch } from '../../../evidence/confirmation.js';
import { describeGap } from '../../../evidence/gaps.js';
import { Action, FormAction, Retry } from '../../parts/actions.js';
import { Field, Tick } from '../../parts/fields.js';
import { Failure, Loaded, useLoad } from '../../parts/loading.js';
import { Card, Facts, Page } from '../../parts/page.js';
import { endingFor, fileNameOf, save } from '../../parts/saving.js';
import { Table } from '../../parts/table.js';
import type { Moment } from '../../parts/timeline.js';
import { isStuck, movesOf, Timeline } from '../../parts/timeline.js';
import { Badge, Id, Name, sizeInWords, Terms } from '../../parts/values.js';
import { api, dataOf, nextCursor, withId } from '../../session/api.js';

const DELIVERIES_SHOWN = 200;
const RECEIPTS_SHOWN = 200;

const MEANINGS: Record<Schemas['Outcome'], string> = {
  confirmed: 'The consumer has signed that it received what is listed.',
  disputed: 'The consumer has signed that its own record differs:',
  unanswered: 'The provider has no answer from the consumer.',
};

export function Transfer({ id }: { id: string }): JSX.Element {
  const load = useLoad(
    () =>
      dataOf(api.GET('/management/transfers/{id}', { params: { path: { id }, query: { recent: RECEIPTS_SHOWN } } })),
    [],
    1000,
  );
  const deliveries = useLoad(
    () =>
      dataOf(
        api.GET('/management/transfers/{id}/deliveries', {
          params: { path: { id }, query: { limit: DELIVERIES_SHOWN, order: 'newest' } },
        }),
      ),
    [],
  );
  return (
    <Page
      title="Transfer"
      lead={<code>{id}</code>}
      actions={
        load.data && (
          <>
            <Moves {...load.data} />
            <Download {...load.data} />
          </>
        )
      }
    >
      <Loaded of={load}>
        {(transfer) => (
          <>
            <Card>
              <Facts
                of={[
                  [
                    'State',
                    <>
                      <Badge>{transfer.state}</Badge>
                      {transfer.pending.map((state) => ` → ${state.toLowerCase()}`)}
                      {transfer.hold && ' Held: only this side can resume it.'}
                    </>,
                  ],
                  [
                    transfer.role === 'provider' ? 'We provide to' : 'We consume from',
                    <Name>{transfer.counterpartyId}</Name>,
                  ],
                  ['Agreement', <code>{transfer.agreementId}</code>],
                  ['Format', <Name>{transfer.format}</Name>],
                ]}
              />
            </Card>
            <Receipts {...transfer} />
            <Card title="Timeline" lead={deliveries.data?.next && `With the last ${DELIVERIES_SHOWN} deliveries.`}>
              {deliveries.error ? <Failure error={deliveries.error} /> : undefined}
              <Timeline
                moments={[
                  ...movesOf(transfer),
                  ...(deliveries.data?.items ?? []).toReversed().map((delivery) => momentOf(delivery, transfer.role)),
                ]}
              />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function momentOf({ at, complete, lost, size, docId, gaps = [] }: Schemas['Delivery'], role: Schemas['Role']): Moment {
  const content = (
    <>
      <p>
        {size === undefined ? 'A delivery began' : `${sizeInWords(size)} ${role === 'provider' ? 'sent' : 'received'}`}{' '}
        {size !== undefined && !complete && <Badge tone="bad">broke off</Badge>}{' '}
        {lost && <Badge tone="bad">lost in a restore</Badge>} {docId && <Id>{docId}</Id>}
      </p>
      {gaps.map((gap) => (
        <p class="problem">A gap: {describeGap(gap)}.</p>
      ))}
    </>
  );
  return { at, ours: role === 'provider', content };
}

function Moves(transfer: Schemas['Transfer']): JSX.Element {
  const { id, role, pending, state: settled } = transfer;
  const state = pending.at(-1) ?? settled;
  const move = (
    step: 'start' | 'suspension' | 'completion' | 'termination',
    reason?: string,
    hold?: boolean,
  ): Promise<unknown> =>
    dataOf(api.POST(`/management/transfers/{id}/${step}`, { ...withId(id), body: { reason, hold } }));
  const reason = <Field name="reason" label="Reason" hint="The partner sees it, and the receipt holds it." />;
  return (
    <>
      {isStuck(transfer) && <Retry run={() => dataOf(api.POST('/management/transfers/{id}/retry', withId(id)))} />}
      {state !== 'COMPLETED' && state !== 'TERMINATED' && (
        <FormAction
          label="Terminate"
          title="End this transfer for good?"
          run={(entries) => move('termination', entries.optional('reason'))}
        >
          {reason}
        </FormAction>
      )}
      {state === 'STARTED' && (
        <>
          <FormAction
            label="Suspend"
            run={(entries) => move('suspension', entries.optional('reason'), Boolean(entries.optional('hold')))}
          >
            {reason}
            <Tick name="hold" label="Hold it, so that the partner cannot resume it" defaultChecked />
          </FormAction>
          <FormAction label="Complete" title="Complete this transfer?" run={() => move('completion')}>
            <p>No more data moves, and the provider writes its final receipt.</p>
          </FormAction>
        </>
      )}
      {(state === 'SUSPENDED' || (state === 'REQUESTED' && role === 'provider')) && (
        <Action primary label={state === 'SUSPENDED' ? 'Resume' : 'Start'} run={() => move('start')} />
      )}
    </>
  );
}

/** Each page or pushed body is saved as it came, since a receipt lists each by itself. */
function Download({ id, role, state, format, dataAddress }: Schemas['Transfer']): JSX.Element | null {
  const [{ cursor, count }, setPlace] = useState<{ cursor?: string; count: number }>({ count: 0 });
  const pushedHere = dataAddress?.endpoint?.endsWith(`/inbox/${id}`);
  if (role !== 'consumer' || !(pushedHere || (state === 'STARTED' && !/push/i.test(format)))) return null;
  async function run(): Promise<string> {
    const call = api.GET('/management/transfers/{id}/data', {
      params: { path: { id }, query: { cursor, limit: cursor && !pushedHere ? 1000 : undefined } },
      parseAs: 'blob',
    });
    const [body = new Blob(), { response }] = [await dataOf(call), await call];
    const next = nextCursor(response);
    setPlace({ cursor: next, count: next ? count + 1 : 0 });
    const saved = save(
      body,
      fileNameOf(response) ?? `data-${id.slice(-6)}${(next ?? cursor) ? `-${count + 1}` : ''}${endingFor(body.type)}`,
    );
    return `${saved}${next ? ' More may follow it.' : ''}${response.headers.has('waybill-gaps') ? ' It has a gap: see the timeline.' : ''}`;
  }
  return <Action primary label={cursor ? 'Download the next part' : 'Download the data'} run={run} />;
}

function Receipts({ id, state, confirmations = [] }: Schemas['Transfer']): JSX.Element {
  async function download(): Promise<string> {
    const call = api.GET('/management/transfers/{id}/evidence', { ...withId(id), parseAs: 'blob' });
    const saved = save(await dataOf(call), `evidence-${id.slice(-6)}.json`);
    const shortfall = (await call).response.headers.get('waybill-incomplete');
    return shortfall ? `${saved} It is not up to date: ${shortfall}.` : saved;
  }
  return (
    <Card
      title="Receipts"
      lead={confirmations.length === RECEIPTS_SHOWN && `The last ${RECEIPTS_SHOWN}.`}
      actions={state !== 'REQUESTED' && <Action reading label="Download the evidence" run={download} />}
    >
      <Table
        items={confirmations}
        empty="There is none yet. The provider writes one when the transfer ends, an hour after each delivery, and when you download the evidence."
        columns={{
          Receipt: ({ receipt }) => <Id>{receipt}</Id>,
          Outcome: ({ outcome }) => <Badge>{outcome}</Badge>,
          Meaning: ({ outcome, mismatches }) => (
            <>
              {MEANINGS[outcome]}
              {mismatches && <Terms of={mismatches.map(describeMismatch)} />}
            </>
          ),
        }}
      />
    </Card>
  );
}
