import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Action } from '../../parts/actions.js';
import { Card, Page } from '../../parts/page.js';
import { saveReply } from '../../parts/saving.js';
import { Filter, PagedTable, useFilter } from '../../parts/table.js';
import { Aside, Id, localDate, localTime, Name, sizeInWords, Time } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { useNode } from '../../session/node.js';
import { Notarising } from './notarising.js';

const STAMPS = { 'proof.json.tsr': 'Time stamp', 'proof.json.ots': 'Calendar stamp' } as const;

function Saving({
  id,
  docId,
  fileName = docId,
  isPublic,
  restrictList,
  gazetteId,
  stamps,
}: Schemas['Notarisation']): JSX.Element {
  const address = `${useNode().url}/${isPublic ? 'public' : 'private'}/${docId}/`;
  const asBlob = { ...withId(id), parseAs: 'blob' } as const;
  async function copyLink(): Promise<string> {
    const whose = isPublic ? 'Anyone can open it.' : 'It needs the token of a business that is named.';
    try {
      await navigator.clipboard.writeText(address);
      return `Copied ${address} ${whose}`;
    } catch {
      return `The link is ${address} ${whose}`;
    }
  }
  return (
    <>
      <Action label="File" run={() => saveReply(api.GET('/management/notarisations/{id}/object', asBlob))} />
      {(isPublic || Boolean(restrictList?.length)) && <Action reading label="Copy link" run={copyLink} />}
      {gazetteId && (
        <Action
          reading
          label="Proof"
          run={() => saveReply(api.GET('/management/notarisations/{id}/proof', asBlob), `${fileName}.car`)}
        />
      )}
      {(Object.keys(STAMPS) as (keyof typeof STAMPS)[])
        .filter((file) => stamps?.includes(file))
        .map((file) => (
          <Action
            reading
            label={STAMPS[file]}
            run={() =>
              saveReply(
                api.GET('/gazette/{id}/{file}', { params: { path: { id: gazetteId!, file } }, parseAs: 'blob' }),
                fileName + file.slice(-4),
              )
            }
          />
        ))}
    </>
  );
}

async function publishGazette(): Promise<string> {
  return `Gazette ${(await dataOf(api.POST('/management/gazette'))).number} is published.`;
}

export function Notary(): JSX.Element {
  const search = useFilter('search');
  const saveKey = (path: '/gazette/key' | '/.well-known/jwks.json', name: string): Promise<string> =>
    saveReply(api.GET(path, { parseAs: 'blob' }), name);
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
          <Filter name="search" label="Search by name or address" />
        </div>
        <PagedTable
          filter={search}
          everyMs={search ? Infinity : undefined}
          read={(query) => dataOf(api.GET('/management/notarisations', { params: { query: { ...query, search } } }))}
          empty={
            search
              ? 'Nothing matches. Try a shorter part of the name, or the end of the address.'
              : 'Nothing is notarised yet. Notarise a file, and it appears here.'
          }
          columns={{
            File: ({ fileName, size, isPublic, restrictList = [] }) => (
              <>
                <Name>{fileName ?? 'Without a name'}</Name>
                <Aside>{`${sizeInWords(size)}, ${isPublic ? 'public' : `private${restrictList.length > 0 ? `, for ${restrictList.join(', ')}` : ''}`}`}</Aside>
              </>
            ),
            Address: ({ docId }) => <Id>{docId}</Id>,
            Notarised: ({ submittedAt, submitter, gazetted }) => (
              <>
                <Time at={submittedAt} />
                <Aside>{`by ${submitter}`}</Aside>
                <Aside>{!gazetted && 'Waits for a gazette'}</Aside>
              </>
            ),
            'Kept until': ({ durability }) => (
              <time dateTime={durability} title={localTime(durability)}>
                {localDate(durability)}
              </time>
            ),
            Actions: (notarisation) => <Saving {...notarisation} />,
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
