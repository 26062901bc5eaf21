import type { JSX } from 'preact';
import { FormAction, Removal } from '../../parts/actions.js';
import { Choice, Entries } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Badge, Name, Terms, Time } from '../../parts/values.js';
import { go, link } from '../../routes.js';
import { api, dataOf, withId } from '../../session/api.js';
import { useNode } from '../../session/node.js';

/** Requests a transfer under a negotiated agreement. */
export function Fetching({ agreementId }: { agreementId: string }): JSX.Element {
  async function request(entries: Entries): Promise<void> {
    const body = { agreementId, format: entries.text('format') };
    go('transfers', (await dataOf(api.POST('/management/transfers', { body }))).id);
  }
  return (
    <FormAction primary label="Get the data" submit="Request" run={request}>
      <Choice
        name="format"
        label="How"
        options={{
          'HttpData-PULL': 'I download it when I want',
          'HttpData-PUSH': 'The partner pushes it to this node',
        }}
      />
    </FormAction>
  );
}

export function Agreements(): JSX.Element {
  const node = useNode();
  return (
    <Page title="Agreements" lead="Who may have which data, and on which terms.">
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/agreements', { params: { query } }))}
          empty={
            <>
              There is none yet. <a href={link('datasets')}>Publish a dataset</a>, or agree to one in{' '}
              <a href={link('catalog')}>a partner’s catalog</a>.
            </>
          }
          columns={{
            Dataset: ({ id, datasetId, negotiationId }) =>
              negotiationId ? (
                <a href={link('negotiations', negotiationId)}>
                  <Name>{datasetId ?? id}</Name>
                </a>
              ) : (
                <Name>{id}</Name>
              ),
            Partner: ({ providerId = node.id, consumerId }) => (
              <>
                <Name>{providerId === node.id ? consumerId : providerId}</Name>
                <p class="lead">{providerId === node.id ? 'We provide' : 'We consume'}</p>
              </>
            ),
            Terms: ({ terms }) => <Terms of={terms ?? ['Agreed outside Waybill.']} />,
            State: ({ validUntil, inForce = !(Date.parse(validUntil ?? '') <= Date.now()) }) => (
              <>
                <Badge>{inForce ? 'in force' : 'not in force'}</Badge>
                {validUntil && (
                  <p class="lead">
                    until <Time at={validUntil} />
                  </p>
                )}
              </>
            ),
            Actions: ({ id, providerId, consumerId, inForce }) => (
              <>
                {providerId && consumerId === node.id && inForce && <Fetching agreementId={id} />}
                <Removal
                  what="this agreement"
                  consequence="Its running transfers end. Their evidence stays."
                  run={() => dataOf(api.DELETE('/management/agreements/{id}', withId(id)))}
                />
              </>
            ),
          }}
        />
      </Card>
    </Page>
  );
}
