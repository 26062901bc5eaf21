import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Action } from '../../parts/actions.js';
import { Field } from '../../parts/fields.js';
import { Card, Page } from '../../parts/page.js';
import { save } from '../../parts/saving.js';
import { PagedTable } from '../../parts/table.js';
import { Id, Name, sizeInWords, Time } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { Notarising } from './notarising.js';

async function publishGazette(): Promise<string> {
  return `Gazette ${(await dataOf(api.POST('/management/gazette'))).number} is published.`;
}

export function Notary(): JSX.Element {
  const [search, setSearch] = useState('');
  const saveKey = async (path: '/gazette/key' | '/.well-known/jwks.json', name: string): Promise<string> =>
    save(await dataOf(api.GET(path, { parseAs: 'blob' })), name);
  return (
    <Page
      title="Notary"
      lead="A notarised file can be shown to have existed. It has a proof once it is in a gazette."
      actions={
        <>
          <Action label="Publish a gazette now" run={publishGazette} />
          <Notarising />
        </>
      }
    >
      <Card>
        <div class="bar">
          <Field
            name="search"
            type="search"
            label="Search by name or address"
            onInput={({ currentTarget }) => setSearch(currentTarget.value.trim())}
          />
        </div>
        <PagedTable
          key={search}
          everyMs={search ? Infinity : undefined}
          read={(query) =>
            dataOf(
              api.GET('/management/notarisations', { params: { query: { ...query, search: search || undefined } } }),
            )
          }
          empty={
            search
              ? 'Nothing matches. Try a shorter part of the name, or a whole address.'
              : 'Nothing is notarised yet. Notarise a file, and it appears here.'
          }
          columns={{
            File: ({ fileName, size, isPublic }) => (
              <>
                <Name>{fileName ?? 'Without a name'}</Name>
                <p class="lead">
                  {sizeInWords(size)}, {isPublic ? 'public' : 'private'}
                </p>
              </>
            ),
            Address: ({ docId }) => <Id>{docId}</Id>,
            Notarised: ({ submittedAt, submitter }) => (
              <>
                <Time at={submittedAt} />
                <p class="lead">
                  for <Name>{submitter}</Name>
                </p>
              </>
            ),
            'Kept until': ({ durability }) =>
              new Date(durability).toLocaleDateString(undefined, { dateStyle: 'medium' }),
            Actions: ({ id, docId, fileName, gazetted }) =>
              gazetted ? (
                <Action
                  reading
                  label="Proof"
                  run={async () =>
                    save(
                      await dataOf(api.GET('/management/notarisations/{id}/proof', { ...withId(id), parseAs: 'blob' })),
                      `${fileName ?? docId}.car`,
                    )
                  }
                />
              ) : (
                <small>Waits for a gazette</small>
              ),
          }}
        />
      </Card>
      <Card
        title="Keys for auditors"
        lead="An auditor needs the notary key of a transfer’s provider, and the signing keys of its consumer. Hand yours over yourself."
      >
        <div class="actions">
          <Action reading label="Save the notary key" run={() => saveKey('/gazette/key', 'provider.asc')} />
          <Action
            reading
            label="Save the signing keys"
            run={() => saveKey('/.well-known/jwks.json', 'consumer.jwks')}
          />
        </div>
      </Card>
    </Page>
  );
}
