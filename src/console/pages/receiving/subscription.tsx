import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Loaded, useLoad } from '../../parts/loading.js';
import { Card, Facts, Page } from '../../parts/page.js';
import { Table } from '../../parts/table.js';
import { localTime, Name, Problem, Terms, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { api, dataOf, sentence, withId } from '../../session/api.js';
import { transfersUnder } from '../details/transfers.js';
import { PeriodEvidence } from '../evidence/period-evidence.js';
import { Received } from './received.js';
import { ChangingSubscription } from './subscribing.js';
import { Landed, placeInWords, Standing, Steering } from './subscriptions.js';

export function Subscription({ id }: { id: string }): JSX.Element {
  const load = useLoad(() => dataOf(api.GET('/management/subscriptions/{id}', withId(id))), [], 1500);
  const { data } = load;
  const title = data?.datasetTitle ?? data?.datasetId ?? 'Subscription';
  const actions = data && (
    <>
      <Steering {...data} />
      <ChangingSubscription old={data} title={title} />
      <PeriodEvidence
        primary
        title={title}
        of={{ datasetId: data.datasetId, counterpartyId: data.providerId, role: 'consumer' }}
      />
    </>
  );
  return (
    <Page title={title} lead={data && <Name>{`A subscription, from ${data.providerId}`}</Name>} actions={actions}>
      <Loaded of={load}>
        {(subscription) => (
          <>
            <Card>
              <Facts
                of={[
                  ['State', <Standing {...subscription} />],
                  ['Into', <Name>{placeInWords(subscription.into)}</Name>],
                  ['So far', <Landed {...subscription} />],
                  ['Last found current', subscription.checkedAt && <Time at={subscription.checkedAt} />],
                  ['Terms', subscription.terms && <Terms of={subscription.terms} />],
                  [
                    'Lost',
                    subscription.losses[0] && (
                      <Terms of={subscription.losses.map(({ at, reason }) => `${localTime(at)}: ${reason}`)} />
                    ),
                  ],
                  ['Behind it', <Behind {...subscription} />],
                ]}
              />
            </Card>
            {subscription.unlandedCount > 0 && <Unlanded {...subscription} />}
            <Received {...subscription} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Behind({ negotiationId, agreementId, transferId }: Schemas['Subscription']): JSX.Element {
  if (!(negotiationId ?? agreementId)) return <>No agreement yet</>;
  return (
    <div class="actions">
      {negotiationId && <a href={link('negotiations', negotiationId)}>The negotiation</a>}
      {transferId && <a href={link('transfers', transferId)}>The present transfer</a>}
      {agreementId && <a href={transfersUnder(agreementId)}>All transfers of its agreement</a>}
    </div>
  );
}

function Unlanded({ unlanded, unlandedCount }: Schemas['Subscription']): JSX.Element {
  return (
    <Card
      title="Not landed"
      lead={`${unlandedCount > unlanded.length ? `The first ${unlanded.length} of ${unlandedCount}. ` : ''}The node tries them again.`}
    >
      <Table
        items={unlanded}
        empty="None. All have landed meanwhile."
        columns={{
          File: ({ path }) => <Name>{path}</Name>,
          Why: ({ reason }) => <Problem>{sentence(reason)}</Problem>,
          Since: ({ since }) => <Time at={since} />,
        }}
      />
    </Card>
  );
}
