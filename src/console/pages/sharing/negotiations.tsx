import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Action, FormAction, Retry } from '../../parts/actions.js';
import { Entries, Field } from '../../parts/fields.js';
import { Loaded, useLoad } from '../../parts/loading.js';
import { Card, Facts, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { isStuck, movesOf, Timeline } from '../../parts/timeline.js';
import { Badge, Name, Terms, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf, withId } from '../../session/api.js';
import { Fetching } from './agreements.js';

/** The step that says yes, in each state that can wait for the operator. */
const YES = {
  REQUESTED: 'agreement',
  ACCEPTED: 'agreement',
  VERIFIED: 'finalization',
  OFFERED: 'acceptance',
  AGREED: 'verification',
} as const;

export const roleInWords = (role: Schemas['Role']): string => (role === 'provider' ? 'We provide' : 'We consume');

export function Decision({ on: { id, state, waiting } }: { on: Schemas['Negotiation'] }): JSX.Element | null {
  if (state === 'FINALIZED' || state === 'TERMINATED') return null;
  const end = (entries: Entries): Promise<unknown> =>
    dataOf(
      api.POST('/management/negotiations/{id}/termination', {
        ...withId(id),
        body: { reason: entries.optional('reason') },
      }),
    );
  return (
    <>
      <FormAction label={waiting ? 'Refuse' : 'Withdraw'} title="End this negotiation?" run={end}>
        <Field name="reason" label="Reason" hint="The partner sees it." />
      </FormAction>
      {waiting && (
        <Action
          primary
          label={state === 'VERIFIED' ? 'Finalise' : 'Approve'}
          run={() =>
            dataOf(api.POST(`/management/negotiations/{id}/${YES[state]}`, withId(id))).then(() =>
              YES[state] === 'agreement'
                ? 'Approved. Finalise it once the partner has checked the agreement.'
                : 'Done.',
            )
          }
        />
      )}
    </>
  );
}

export function Negotiations(): JSX.Element {
  return (
    <Page title="Negotiations" lead="Newest first.">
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
            Dataset: ({ id, datasetId }) => (
              <a href={link('negotiations', id)}>
                <Name>{datasetId}</Name>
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
  const { data } = load;
  const actions = data && (
    <>
      {isStuck(data) && <Retry run={() => dataOf(api.POST('/management/negotiations/{id}/retry', withId(id)))} />}
      <Decision on={data} />
      {data.state === 'FINALIZED' && data.role === 'consumer' && <Fetching agreementId={data.agreementId!} />}
    </>
  );
  return (
    <Page title="Negotiation" lead={<code>{id}</code>} actions={actions}>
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
                        : negotiation.state in YES && 'It waits for the partner.'}
                    </>,
                  ],
                  [roleInWords(negotiation.role), <Name>{negotiation.datasetId}</Name>],
                  ['Partner', <Name>{negotiation.counterpartyId}</Name>],
                  ['The consumer', negotiation.terms && <Terms of={negotiation.terms} />],
                  ['Agreement', negotiation.agreementId && <code>{negotiation.agreementId}</code>],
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
