import type { JSX } from 'preact';
import { Retry } from '../../parts/actions.js';
import { DatasetName, useTitles } from '../../parts/dataset-name.js';
import { Loaded, useLoad } from '../../parts/loading.js';
import { Card, Facts, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { isStuck, movesOf, Timeline } from '../../parts/timeline.js';
import { Badge, Name, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf, withId } from '../../session/api.js';
import { Decision, ProposedTerms } from './decision.js';
import { Fetching } from './fetching.js';
import { roleInWords, transfersUnder } from './transfers.js';

export function Negotiations(): JSX.Element {
  return (
    <Page title="Negotiations" lead="How each agreement came about. Newest first.">
      <Card>
        <PagedTable
          read={(query) =>
            dataOf(api.GET('/management/negotiations', { params: { query: { ...query, order: 'newest' } } }))
          }
          empty={
            <>
              There is none yet. One begins when a partner asks for a dataset of yours, or you agree to one in{' '}
              <a href={link('catalog')}>its catalog</a>.
            </>
          }
          columns={{
            Dataset: (negotiation) => (
              <a href={link('negotiations', negotiation.id)}>
                <DatasetName of={negotiation} />
              </a>
            ),
            Partner: ({ counterpartyId, role }) => (
              <>
                <Name>{counterpartyId}</Name>
                <p class="lead">{roleInWords(role)}</p>
              </>
            ),
            State: ({ state, waiting }) =>
              waiting ? <Badge tone="waiting">waits for you</Badge> : <Badge>{state}</Badge>,
            Begun: ({ createdAt }) => <Time at={createdAt} />,
          }}
        />
      </Card>
    </Page>
  );
}

export function Negotiation({ id }: { id: string }): JSX.Element {
  const load = useLoad(() => dataOf(api.GET('/management/negotiations/{id}', withId(id))), [], 1000);
  const [{ data }, titleOf] = [load, useTitles()];
  const actions = data && (
    <>
      {isStuck(data) && <Retry run={() => dataOf(api.POST('/management/negotiations/{id}/retry', withId(id)))} />}
      <Decision on={data} />
      {data.state === 'FINALIZED' && data.role === 'consumer' && (
        <Fetching agreementId={data.agreementId!} negotiationId={id} title={titleOf(data)} />
      )}
    </>
  );
  return (
    <Page title={data ? `Negotiation on “${titleOf(data)}”` : 'Negotiation'} lead={<code>{id}</code>} actions={actions}>
      <Loaded of={load}>
        {(negotiation) => (
          <>
            <Card>
              <Facts
                of={[
                  [
                    'State',
                    <>
                      <Badge>{negotiation.state}</Badge>{' '}
                      {negotiation.waiting
                        ? 'It waits for you.'
                        : !['FINALIZED', 'TERMINATED'].includes(negotiation.state) && 'It waits for the partner.'}
                    </>,
                  ],
                  [roleInWords(negotiation.role), <DatasetName of={negotiation} />],
                  ['Partner', <Name>{negotiation.counterpartyId}</Name>],
                  ['The consumer', negotiation.terms && <ProposedTerms {...negotiation} />],
                  [
                    'Agreement',
                    negotiation.agreementId && (
                      <>
                        <code>{negotiation.agreementId}</code>{' '}
                        <a href={transfersUnder(negotiation.agreementId)}>Its transfers</a>
                      </>
                    ),
                  ],
                ]}
              />
            </Card>
            <Card title="Timeline">
              <Timeline moments={movesOf(negotiation)} />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}
