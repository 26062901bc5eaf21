import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Choice } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { isStuck } from '../../parts/timeline.js';
import { Badge, Id, Name, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf } from '../../session/api.js';
import { roleInWords } from '../sharing/negotiations.js';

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
  const [state, setState] = useState<Schemas['TransferState'] | undefined>(undefined);
  return (
    <Page title="Transfers" lead="Newest first.">
      <Card>
        <div class="bar">
          <Choice
            name="state"
            label="State"
            options={STATES}
            onChoice={(value) => setState((value || undefined) as typeof state)}
          />
        </div>
        <PagedTable
          key={state}
          read={(query) =>
            dataOf(api.GET('/management/transfers', { params: { query: { ...query, state, order: 'newest' } } }))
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
            Transfer: ({ id }) => (
              <a href={link('transfers', id)}>
                <Id>{id}</Id>
              </a>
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
