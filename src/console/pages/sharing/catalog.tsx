import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { FormAction } from '../../parts/actions.js';
import { Entries, Field } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Name, Terms } from '../../parts/values.js';
import { go, link } from '../../routes.js';
import { api, dataOf } from '../../session/api.js';
import { useScope } from '../../session/node.js';
import { Subscribing } from './subscriptions.js';

/** Where a Waybill partner is, as its key set shows. */
export const addressOfPartner = ({ jwksUri }: Schemas['Partner']): string | undefined =>
  /^(.+)\/\.well-known\/jwks\.json$/.exec(jwksUri ?? '')?.[1];

export function Catalog({ address, providerId }: { address?: string; providerId?: string }): JSX.Element {
  if (!useScope()) {
    return (
      <Page
        title="Partners’ catalogs"
        lead="Reading one is a request in this node’s name. Sign in with the scope management for that."
      />
    );
  }
  if (!address) return <Choosing />;
  return (
    <Page title="Partner’s catalog" lead={<Name>{providerId || address}</Name>}>
      <Card>
        <PagedTable
          everyMs={Infinity}
          read={({ cursor }) =>
            dataOf(
              api.GET('/management/catalog', {
                params: { query: { connectorAddress: address, providerId: providerId || undefined, cursor } },
              }),
            )
          }
          empty="It offers nothing to this node. Ask the partner to publish a dataset for you."
          columns={{
            Dataset: ({ id, title, description }) => (
              <>
                <strong>
                  <Name>{title ?? id}</Name>
                </strong>
                <p class="lead">
                  <Name>{description ?? ''}</Name>
                </p>
              </>
            ),
            Offers: (dataset) =>
              dataset.offers.map((offer) => (
                <div class="offer choice">
                  <Terms of={offer.terms} />
                  <Agreeing address={address} dataset={dataset} offer={offer} />
                  <Subscribing address={address} dataset={dataset} offer={offer} />
                </div>
              )),
          }}
        />
      </Card>
    </Page>
  );
}

function Agreeing({
  address,
  dataset,
  offer,
}: {
  address: string;
  dataset: Schemas['PartnerDataset'];
  offer: Schemas['PartnerOffer'];
}): JSX.Element {
  // With the policy, the node agrees to the terms that were shown and to no others.
  const body = {
    providerId: dataset.providerId,
    connectorAddress: address,
    datasetId: dataset.id,
    offerId: offer.id,
    policy: offer.policy,
  };
  return (
    <FormAction
      label="Agree…"
      title={`Agree to the terms of ${dataset.title ?? dataset.id}?`}
      submit="Agree"
      run={async () => go('negotiations', (await dataOf(api.POST('/management/negotiations', { body }))).id)}
    >
      <p>
        Towards <Name>{dataset.providerId}</Name>, you:
      </p>
      <Terms of={offer.terms} />
    </FormAction>
  );
}

function Choosing(): JSX.Element {
  return (
    <Page title="Partners’ catalogs" lead="See what a partner offers, agree to its terms, and fetch the data.">
      <Card title="Registered partners">
        <PagedTable
          read={(query) => dataOf(api.GET('/management/partners', { params: { query } }))}
          empty={
            <>
              There is none. <a href={link('partners')}>Add a partner</a>, or give an address below.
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
        <form
          class="bar"
          onSubmit={(event) => {
            event.preventDefault();
            const entries = new Entries(event.currentTarget);
            go('catalog', entries.text('address'), entries.text('id'));
          }}
        >
          <Field name="address" type="url" label="Address" placeholder="https://" required />
          <Field name="id" label="Id, if the address does not show it" />
          <button>Open the catalog</button>
        </form>
      </Card>
    </Page>
  );
}
