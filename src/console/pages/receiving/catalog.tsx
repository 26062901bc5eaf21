import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../../evidence/counted.js';
import { sameTerms } from '../../../evidence/policy-terms.js';
import { FormAction } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { Field } from '../../parts/fields.js';
import { InlineForm } from '../../parts/form.js';
import { useLoad } from '../../parts/loading.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable, type PageQuery } from '../../parts/table.js';
import { Aside, Badge, Name, Terms } from '../../parts/values.js';
import { go, link } from '../../routes.js';
import { ALL, api, dataOf } from '../../session/api.js';
import { useScope } from '../../session/node.js';
import { addressOfPartner } from '../partners/partner-form.js';
import { type Offered, Subscribing } from './subscribing.js';
import { UnreadCatalogs } from './unread-catalogs.js';

interface Held {
  readonly agreements: Schemas['Agreement'][];
  readonly negotiations: Schemas['Negotiation'][];
  readonly subscriptions: Schemas['Subscription'][];
}

const ownNegotiations = async (): Promise<Schemas['Negotiation'][]> =>
  (await dataOf(api.GET('/management/negotiations', { params: { query: { role: 'consumer', order: 'newest' } } })))
    .items;

async function readHeld(providerId?: string): Promise<Held> {
  const [agreements, negotiations, subscriptions] = await Promise.all([
    dataOf(api.GET('/management/agreements', { params: { query: { providerId, limit: 1000 } } })),
    ownNegotiations(),
    dataOf(api.GET('/management/subscriptions', ALL)),
  ]);
  return { agreements: agreements.items, negotiations, subscriptions: subscriptions.items };
}

export function Catalog({ address, providerId }: { address?: string; providerId?: string }): JSX.Element {
  if (!useScope()) {
    return (
      <Page
        title="Partners’ catalogs"
        lead="Reading one is a request in this node’s name. Sign in with the scope management for that."
      />
    );
  }
  return address ? <Offers address={address} providerId={providerId || undefined} /> : <Choosing />;
}

function Offers({ address, providerId }: { address: string; providerId?: string }): JSX.Element {
  const { data: held } = useLoad(() => readHeld(providerId), []);
  const [references, setReferences] = useState<Schemas['CatalogReference'][]>([]);
  async function read({ cursor }: PageQuery): Promise<Schemas['PartnerDatasetPage']> {
    const query = { connectorAddress: address, providerId, cursor };
    const page = await dataOf(api.GET('/management/catalog', { params: { query } }));
    setReferences(page.catalogs ?? []);
    return page;
  }
  return (
    <Page title="Partner’s catalog" lead={<Name>{providerId ?? address}</Name>}>
      <Card>
        <PagedTable
          everyMs={Infinity}
          read={read}
          empty="It offers nothing to this node. Ask the partner to publish a dataset for you."
          columns={{
            Dataset: ({ id, title, description, files, paged, omittedOffers }) => (
              <>
                <strong>
                  <Name>{title ?? id}</Name>
                </strong>
                <Aside>{description ?? (files ? 'Files' : paged && 'Measurements')}</Aside>
                <Aside>
                  {omittedOffers ? `Not shown for their size: ${counted(omittedOffers, 'offer')}` : undefined}
                </Aside>
              </>
            ),
            'We have': (dataset) => held && <Holdings dataset={dataset} held={held} />,
            Offers: (dataset) =>
              dataset.offers.map((offer) => (
                <div class="offer choice">
                  <Terms of={offer.terms} />
                  <div class="actions">
                    <Agreeing
                      address={dataset.connectorAddress ?? address}
                      dataset={dataset}
                      offer={offer}
                      again={agreementsOn(dataset, held).some(({ policy }) => sameTerms(policy!, offer.policy))}
                    />
                    {canPull(dataset) && (
                      <Subscribing address={dataset.connectorAddress ?? address} dataset={dataset} offer={offer} />
                    )}
                  </div>
                </div>
              )),
          }}
        />
      </Card>
      <UnreadCatalogs of={references} />
    </Page>
  );
}

const canPull = ({ formats }: Schemas['PartnerDataset']): boolean => formats.some((format) => !/push$/i.test(format));

const agreementsOn = ({ id, providerId }: Schemas['PartnerDataset'], held?: Held): Schemas['Agreement'][] =>
  held?.agreements.filter((one) => one.inForce && one.datasetId === id && one.providerId === providerId) ?? [];

function Holdings({ dataset, held }: { dataset: Schemas['PartnerDataset']; held: Held }): JSX.Element {
  const isAbout = (datasetId: string, party: string): boolean =>
    datasetId === dataset.id && party === dataset.providerId;
  const holdings = [
    ...held.subscriptions
      .filter(({ datasetId, providerId }) => isAbout(datasetId, providerId))
      .map(({ id }) => ['subscribed', link('subscriptions', id)] as const),
    ...agreementsOn(dataset, held).map(
      ({ negotiationId }) => ['agreed', link('negotiations', negotiationId!)] as const,
    ),
    ...held.negotiations
      .filter((one) => isAbout(one.datasetId, one.counterpartyId) && !['FINALIZED', 'TERMINATED'].includes(one.state))
      .map(({ id }) => ['requested', link('negotiations', id)] as const),
  ];
  if (holdings.length === 0) return <small>Nothing yet</small>;
  return (
    <div class="actions">
      {[...new Map<string, string>(holdings)].map(([word, href]) => (
        <a href={href}>
          <Badge tone={word === 'requested' ? 'waiting' : 'good'}>{word}</Badge>
        </a>
      ))}
    </div>
  );
}

function Agreeing({ address, dataset, offer, again }: Offered & { again: boolean }): JSX.Element {
  const { id: datasetId, providerId, title: datasetTitle } = dataset;
  // With the policy, the node agrees to the terms that were shown and to no others.
  const body = {
    providerId,
    connectorAddress: address,
    datasetId,
    datasetTitle,
    offerId: offer.id,
    policy: offer.policy,
  };
  async function agree({ attempts }: Entries): Promise<void> {
    const { id } = await attempts.once(
      async () =>
        (await ownNegotiations()).filter((one) => one.datasetId === datasetId && one.counterpartyId === providerId),
      () => dataOf(api.POST('/management/negotiations', { body })),
    );
    go('negotiations', id);
  }
  return (
    <FormAction
      label={again ? 'Agree again…' : 'Agree…'}
      title={`Agree to the terms of “${datasetTitle ?? datasetId}”?`}
      submit="Agree"
      run={agree}
    >
      <p>
        The terms that you agree to with <Name>{providerId}</Name>:
      </p>
      <Terms of={offer.terms} />
      {again && <p class="warning">An agreement on these terms is in force already. This asks for a second one.</p>}
    </FormAction>
  );
}

function Choosing(): JSX.Element {
  return (
    <Page
      title="Partners’ catalogs"
      lead="See what a partner offers, agree to its terms, and subscribe or fetch the data once."
    >
      <Card title="Registered partners">
        <PagedTable
          read={(query) => dataOf(api.GET('/management/partners', { params: { query } }))}
          empty={
            <>
              There is none. <a href={link('partners')}>Join a partner with its code</a>, or give an address below.
            </>
          }
          columns={{
            Partner: ({ id }) => <Name>{id}</Name>,
            Actions: (partner) =>
              addressOfPartner(partner) ? (
                <a class="button" href={link('catalog', addressOfPartner(partner)!, partner.id)}>
                  Browse
                </a>
              ) : (
                <small>Give its address below.</small>
              ),
          }}
        />
      </Card>
      <Card title="Any connector" lead="A member of your dataspace needs no registration.">
        <InlineForm run={(entries) => go('catalog', entries.text('address'), entries.text('id'))}>
          <Field name="address" type="url" label="Address" placeholder="https://" required />
          <Field name="id" label="Id, if the address does not show it" />
          <button>Open the catalog</button>
        </InlineForm>
      </Card>
    </Page>
  );
}
