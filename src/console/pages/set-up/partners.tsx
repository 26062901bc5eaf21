import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FormAction, Removal } from '../../parts/actions.js';
import { Choice, Entries, Field } from '../../parts/fields.js';
import { Card, Facts, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Name } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { useNode } from '../../session/node.js';

const WAYS = { jwt: 'This node’s own token', header: 'A fixed token', oauth2: 'OAuth 2' };

async function add(entries: Entries): Promise<string> {
  const address = entries.optional('address');
  const ways: Record<string, Schemas['Authentication']> = {
    jwt: { kind: 'jwt' },
    header: { kind: 'header', value: entries.text('value') },
    oauth2: {
      kind: 'oauth2',
      tokenUrl: entries.text('tokenUrl'),
      clientId: entries.text('clientId'),
      clientSecret: entries.text('clientSecret'),
    },
  };
  const jwksUri =
    address &&
    (/jwks|certs|keys/.test(new URL(address).pathname)
      ? address
      : `${address.replace(/\/+$/, '')}/.well-known/jwks.json`);
  await dataOf(
    api.POST('/management/partners', {
      body: { id: entries.text('id'), jwksUri, authentication: ways[entries.text('way')] },
    }),
  );
  return 'Added. The partner must add this node too.';
}

function Proving(): JSX.Element {
  const [way, setWay] = useState('jwt');
  return (
    <>
      <Choice name="way" label="How this node proves itself there" options={WAYS} onChoice={setWay} />
      {way === 'header' && <Field name="value" type="password" label="The Authorization header" required />}
      {way === 'oauth2' && (
        <>
          <Field name="tokenUrl" type="url" label="Token endpoint" required />
          <Field name="clientId" label="Client id" required />
          <Field name="clientSecret" type="password" label="Client secret" required />
        </>
      )}
    </>
  );
}

export function Partners(): JSX.Element {
  const node = useNode();
  const adding = (
    <FormAction primary label="Add a partner" submit="Add" run={add}>
      <Field name="id" label="Its id" required />
      <Field
        name="address"
        type="url"
        label="Its address"
        hint="That of its Waybill node, or of its key set. Without one, its tokens must come from an issuer that you trust."
      />
      <Proving />
    </FormAction>
  );
  return (
    <Page title="Partners" lead="The organisations that this node knows." actions={adding}>
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/partners', { params: { query } }))}
          empty="There is none yet. Add a partner by its id and address, and give it yours."
          columns={{
            Partner: ({ id }) => <Name>{id}</Name>,
            'Its keys': ({ jwksUri }) => <Name>{jwksUri ?? 'None'}</Name>,
            'We show it': ({ authentication }) => WAYS[authentication.kind],
            Actions: ({ id }) => (
              <Removal
                what={id}
                consequence="Its transfers and negotiations end, and its own tokens stop working. Its agreements serve no transfer until you add it again."
                run={() => dataOf(api.DELETE('/management/partners/{id}', withId(id)))}
              />
            ),
          }}
        />
      </Card>
      <Card title="What a partner needs of us">
        <Facts
          of={[
            ['Id', <code>{node.id}</code>],
            ['Address', <code>{node.url}</code>],
          ]}
        />
      </Card>
    </Page>
  );
}
