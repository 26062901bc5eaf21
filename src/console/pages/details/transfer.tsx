import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { describeMismatch } from '../../../evidence/confirmation.js';
import { describeGap } from '../../../evidence/gaps.js';
import { Action } from '../../parts/actions.js';
import { useTitles } from '../../parts/dataset-name.js';
import { Failure, Loaded, useLoad } from '../../parts/loading.js';
import { Card, Facts, Page } from '../../parts/page.js';
import { Table } from '../../parts/table.js';
import type { Moment } from '../../parts/timeline.js';
import { isHeldByPartner, movesOf, Timeline } from '../../parts/timeline.js';
import { Badge, Id, Name, sizeInWords, Terms } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf, withId } from '../../session/api.js';
import { saveEvidence } from '../evidence/period-evidence.js';
import { Download } from './download.js';
import { Moves } from './moves.js';
import { subjectOf } from './transfers.js';

const DELIVERIES_SHOWN = 200;
const RECEIPTS_SHOWN = 200;

const MEANINGS: Record<Schemas['Outcome'], string> = {
  confirmed: 'The consumer has signed that it received what is listed.',
  disputed: 'The consumer has signed that its own record differs:',
  unanswered: 'The provider has no answer from the consumer.',
};

/** A node learns of the partner's hold only when it tries to resume. */
function holdInWords(transfer: Schemas['Transfer']): string | undefined {
  if (transfer.hold) return ' Held: only this side can resume it.';
  if (transfer.state !== 'SUSPENDED') return undefined;
  return isHeldByPartner(transfer)
    ? ' Held by the partner when we last tried to resume it. Ask the partner to resume it.'
    : ' Not held by us, so the partner can resume it. So can we, unless the partner holds it.';
}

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
  const titleOf = useTitles();
  const title = load.data && titleOf(subjectOf(load.data));
  return (
    <Page
      title={title ? `Transfer of “${title}”` : 'Transfer'}
      lead={<code>{id}</code>}
      actions={load.data && <Moves transfer={load.data} title={title!} />}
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
                      {holdInWords(transfer)}
                    </>,
                  ],
                  [
                    transfer.role === 'provider' ? 'We provide to' : 'We consume from',
                    <Name>{transfer.counterpartyId}</Name>,
                  ],
                  [
                    'Agreement',
                    transfer.negotiationId ? (
                      <a href={link('negotiations', transfer.negotiationId)}>
                        <code>{transfer.agreementId}</code>
                      </a>
                    ) : (
                      <code>{transfer.agreementId}</code>
                    ),
                  ],
                  ['Format', <Name>{transfer.format}</Name>],
                ]}
              />
            </Card>
            <Download {...transfer} />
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

function momentOf(
  { at, complete, lost, size, path, request, status, docId, gaps = [] }: Schemas['Delivery'],
  role: Schemas['Role'],
): Moment {
  const content = (
    <>
      <p>
        {request && (
          <>
            <Name>{`${request.method} ${request.path ?? '/'}${request.query ? `?${request.query}` : ''}${status ? `, answered ${status}` : ''}`}</Name>
            :{' '}
          </>
        )}
        {path && (
          <>
            <Name>{path}</Name>:{' '}
          </>
        )}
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

function Receipts({ id, state, confirmations = [] }: Schemas['Transfer']): JSX.Element {
  const download = (): Promise<string> =>
    saveEvidence(
      api.GET('/management/transfers/{id}/evidence', { ...withId(id), parseAs: 'blob' }),
      `evidence-${id.slice(-6)}.json`,
    );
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
