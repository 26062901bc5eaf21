import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { type Subject, useTitles } from '../../parts/dataset-name.js';
import { Card, Page } from '../../parts/page.js';
import { Filter, PagedTable, useFilter } from '../../parts/table.js';
import { isStuck } from '../../parts/timeline.js';
import { Aside, Badge, Id, Name, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf } from '../../session/api.js';

export const roleInWords = (role: Schemas['Role']): string => (role === 'provider' ? 'We provide' : 'We consume');

export const transfersUnder = (agreement: string): string =>
  `${link('transfers')}?${new URLSearchParams({ agreement }).toString()}`;

/** An agreement that was not negotiated has no other name than its id. */
export const subjectOf = ({ datasetId, datasetTitle, agreementId, role }: Schemas['Transfer']): Subject =>
  datasetId ? { datasetId, datasetTitle, role } : { datasetId: agreementId };

const STATES = {
  '': 'All',
  REQUESTED: 'Requested',
  STARTED: 'Started',
  SUSPENDED: 'Suspended',
  COMPLETED: 'Completed',
  TERMINATED: 'Terminated',
};

/** The worst outcome among a transfer's receipts. */
function Outcome({ confirmations = [] }: Schemas['Transfer']): JSX.Element {
  const worst = ['disputed', 'unanswered', 'confirmed'].find((word) =>
    confirmations.some(({ outcome }) => outcome === word),
  );
  return worst ? <Badge>{worst}</Badge> : <small>None yet</small>;
}

export function Transfers(): JSX.Element {
  const [state, agreementId] = [useFilter('state') as Schemas['TransferState'] | undefined, useFilter('agreement')];
  const titleOf = useTitles();
  return (
    <Page
      title="Transfers"
      lead={
        agreementId ? (
          <>
            Those under one agreement, newest first. <a href={link('transfers')}>Show all</a>
          </>
        ) : (
          'Each time that data was set moving. Newest first.'
        )
      }
    >
      <Card>
        <div class="bar">
          <Filter name="state" label="State" options={STATES} />
        </div>
        <PagedTable
          filter={[state, agreementId]}
          read={(query) =>
            dataOf(
              api.GET('/management/transfers', {
                params: { query: { ...query, state, agreementId, order: 'newest' } },
              }),
            )
          }
          empty={
            state ? (
              'None is in this state. Choose another.'
            ) : (
              <>
                There is none yet. Get the data of <a href={link('agreements')}>an agreement</a>, or wait for a partner
                to.
              </>
            )
          }
          columns={{
            Dataset: (transfer) => (
              <>
                <a href={link('transfers', transfer.id)}>
                  <Name>{titleOf(subjectOf(transfer))}</Name>
                </a>
                <Aside>
                  <Id>{transfer.id}</Id>
                </Aside>
              </>
            ),
            Partner: ({ counterpartyId, role }) => (
              <>
                <Name>{counterpartyId}</Name>
                <p class="lead">{roleInWords(role)}</p>
              </>
            ),
            State: (transfer) => (
              <>
                <Badge>{transfer.state}</Badge> {isStuck(transfer) && <Badge tone="bad">stuck</Badge>}
              </>
            ),
            Receipts: (transfer) => <Outcome {...transfer} />,
            Begun: ({ createdAt }) => <Time at={createdAt} />,
          }}
        />
      </Card>
    </Page>
  );
}
