import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Action, FormAction, Removal } from '../../parts/actions.js';
import { Choice, type Entries, Field, Tick } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Badge, Name, Terms, Time } from '../../parts/values.js';
import { go, link } from '../../routes.js';
import { api, dataOf, withId } from '../../session/api.js';

type Subscription = Schemas['Subscription'];

const placeInWords = (into: Subscription['into']): string =>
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
            Dataset: ({ datasetId, providerId, terms }) => (
              <>
                <strong>
                  <Name>{datasetId}</Name>
                </strong>
                <p class="lead">
                  From <Name>{providerId}</Name>
                </p>
                {terms && <Terms of={terms} />}
              </>
            ),
            Into: ({ into, landed, lastDeliveryAt }) => (
              <>
                <Name>{placeInWords(into)}</Name>
                {lastDeliveryAt && (
                  <p class="lead">
                    {landed.toLocaleString()} landed, the last on <Time at={lastDeliveryAt} />
                  </p>
                )}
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

function Standing({ state, code, reason, troubles }: Subscription): JSX.Element {
  return (
    <>
      <Badge tone={troubles.length > 0 ? 'bad' : undefined}>
        {code === 'done' || code === 'paused' ? code : state}
      </Badge>
      {reason && !troubles.some((trouble) => trouble.code === code) && (
        <p class="lead">
          <Name>{reason}</Name>
        </p>
      )}
      {troubles.map((trouble) => (
        <p class="problem">
          <Name>{trouble.reason}</Name>
        </p>
      ))}
    </>
  );
}

function Steering({ id, state, providerId, transferId, offered = [], troubles }: Subscription): JSX.Element {
  const post = (step: 'pause' | 'resumption') => () =>
    dataOf(api.POST(`/management/subscriptions/{id}/${step}`, withId(id)));
  return (
    <>
      {offered.map(({ id: offerId, policy, terms }, index) => (
        <FormAction
          primary
          label={offered.length > 1 ? `Accept offer ${index + 1}…` : 'Accept the terms…'}
          title="Agree to these terms?"
          submit="Agree"
          run={() =>
            dataOf(api.POST('/management/subscriptions/{id}/acceptance', { ...withId(id), body: { offerId, policy } }))
          }
        >
          <p>
            Towards <Name>{providerId}</Name>, you:
          </p>
          <Terms of={terms} />
        </FormAction>
      ))}
      {transferId && (
        <a class="button" href={link('transfers', transferId)}>
          Transfer
        </a>
      )}
      {offered.length === 0 && (state === 'stopped' || troubles.length > 0) && (
        <Action label={state === 'stopped' ? 'Resume' : 'Try now'} run={post('resumption')} />
      )}
      {state !== 'stopped' && <Action label="Pause" run={post('pause')} />}
      <Removal
        what="this subscription"
        consequence="Its transfer ends. What has landed stays, and so does the evidence."
        run={() => dataOf(api.DELETE('/management/subscriptions/{id}', withId(id)))}
      />
    </>
  );
}

function placeIn(entries: Entries): Subscription['into'] {
  const [kind, keepVersions] = [entries.text('kind'), Boolean(entries.optional('keepVersions'))];
  if (kind === 'measurements') return { kind };
  if (kind === 'folder') return { kind, path: entries.text('path'), keepVersions };
  const [endpoint, accessKeyId, secretAccessKey] = ['endpoint', 'accessKeyId', 'secretAccessKey'].map((name) =>
    entries.optional(name),
  );
  return { kind: 's3', url: entries.text('url'), endpoint, accessKeyId, secretAccessKey, keepVersions };
}

export function Subscribing({
  address: connectorAddress,
  dataset: { id: datasetId, providerId, title, paged },
  offer: { id: offerId, policy, terms },
}: {
  address: string;
  dataset: Schemas['PartnerDataset'];
  offer: Schemas['PartnerOffer'];
}): JSX.Element {
  async function subscribe(entries: Entries): Promise<void> {
    const silenceSeconds = Math.round(Number(entries.text('hours')) * 3600) || undefined;
    const body = { providerId, connectorAddress, datasetId, offerId, policy, into: placeIn(entries), silenceSeconds };
    await dataOf(api.POST('/management/subscriptions', { body }));
    go('subscriptions');
  }
  return (
    <FormAction
      label="Subscribe…"
      title={`Subscribe to ${title ?? datasetId}?`}
      submit="Agree and subscribe"
      run={subscribe}
    >
      <p>
        Towards <Name>{providerId}</Name>, you:
      </p>
      <Terms of={terms} />
      <Place measurements={Boolean(paged)} />
      <Field
        name="hours"
        type="number"
        min={1}
        max={8784}
        label="Hours of silence that are a trouble"
        placeholder="Never"
      />
    </FormAction>
  );
}

function Place({ measurements }: { measurements: boolean }): JSX.Element {
  const [kind, setKind] = useState('folder');
  const options = { folder: 'A folder', s3: 'A bucket', ...(measurements && { measurements: 'Our measurements' }) };
  return (
    <>
      <Choice name="kind" label="Into" options={options} onChoice={setKind} />
      {kind === 'folder' && (
        <Field name="path" label="Folder" hint="On the node’s machine, below one of WAYBILL_FOLDERS." required />
      )}
      {kind === 's3' && (
        <div class="pairs">
          <Field name="url" label="Bucket" placeholder="s3://bucket/prefix" required />
          <Field name="endpoint" type="url" label="Endpoint" placeholder="Amazon’s" />
          <Field name="accessKeyId" label="Access key id" />
          <Field name="secretAccessKey" type="password" label="Secret access key" />
        </div>
      )}
      {kind !== 'measurements' && <Tick name="keepVersions" label="Keep the files that new versions replace" />}
    </>
  );
}
