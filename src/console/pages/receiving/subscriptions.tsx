import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Action, FormAction, Removal } from '../../parts/actions.js';
import { DatasetName } from '../../parts/dataset-name.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Aside, Badge, Name, Problem, Time } from '../../parts/values.js';
import { go, link } from '../../routes.js';
import { api, dataOf, sentence, withId } from '../../session/api.js';
import { TermsCompared } from '../details/terms-compared.js';

type Subscription = Schemas['Subscription'];

export const placeInWords = (into: Subscription['into']): string =>
  into.kind === 'folder' ? into.path : into.kind === 's3' ? into.url : 'Our measurements';

export function Subscriptions(): JSX.Element {
  return (
    <Page title="Subscriptions" lead="Partners’ datasets that keep arriving by themselves.">
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/subscriptions', { params: { query } }))}
          empty={
            <>
              There is none. Subscribe to a dataset in a <a href={link('catalog')}>partner’s catalog</a>.
            </>
          }
          columns={{
            Dataset: ({ id, providerId, ...subject }) => (
              <>
                <a href={link('subscriptions', id)}>
                  <DatasetName of={subject} />
                </a>
                <Aside>{`From ${providerId}`}</Aside>
              </>
            ),
            Into: (subscription) => (
              <>
                <Name>{placeInWords(subscription.into)}</Name>
                <Aside>{subscription.lastDeliveryAt && <Landed {...subscription} />}</Aside>
              </>
            ),
            State: (subscription) => <Standing {...subscription} />,
            Actions: (subscription) => <Steering {...subscription} />,
          }}
        />
      </Card>
    </Page>
  );
}

export const Landed = ({ landed, lastDeliveryAt }: Subscription): JSX.Element => (
  <>
    {landed.toLocaleString()} landed
    {lastDeliveryAt && (
      <>
        , the last on <Time at={lastDeliveryAt} />
      </>
    )}
  </>
);

export function Standing({ state, code, reason, troubles }: Subscription): JSX.Element {
  return (
    <>
      <Badge tone={troubles.length > 0 ? 'bad' : undefined}>
        {code === 'done' || code === 'paused' ? code : state}
      </Badge>
      <Aside>
        {reason &&
          !troubles.some((trouble) => trouble.code === code || reason.includes(trouble.reason)) &&
          sentence(reason)}
      </Aside>
      {troubles.map((trouble) => (
        <Problem>{sentence(trouble.reason)}</Problem>
      ))}
    </>
  );
}

export function Steering(subscription: Subscription): JSX.Element {
  const { id, state, providerId, datasetId, datasetTitle = datasetId, offered = [], troubles } = subscription;
  const post = (step: 'pause' | 'resumption') => () =>
    dataOf(api.POST(`/management/subscriptions/{id}/${step}`, withId(id)));
  return (
    <>
      {offered.map(({ id: offerId, policy, terms }, index) => (
        <FormAction
          primary
          label={offered.length > 1 ? `Accept offer ${index + 1}…` : 'Accept the terms…'}
          title={`Agree to these terms for “${datasetTitle}”?`}
          submit="Agree"
          run={() =>
            dataOf(api.POST('/management/subscriptions/{id}/acceptance', { ...withId(id), body: { offerId, policy } }))
          }
        >
          <p>
            The terms that you agree to with <Name>{providerId}</Name>:
          </p>
          <TermsCompared before={subscription.terms} now={terms} headings={['So far', 'From now on']} />
        </FormAction>
      ))}
      {offered.length === 0 && (state === 'stopped' || troubles.length > 0) && (
        <Action label={state === 'stopped' ? 'Resume' : 'Try now'} run={post('resumption')} />
      )}
      {state !== 'stopped' && <Action label="Pause" run={post('pause')} />}
      <Removal
        what={`the subscription to “${datasetTitle}” into ${placeInWords(subscription.into)}`}
        consequence="Its transfer ends. What has landed stays, and so does the evidence."
        run={() => dataOf(api.DELETE('/management/subscriptions/{id}', withId(id))).then(() => go('subscriptions'))}
      />
    </>
  );
}
