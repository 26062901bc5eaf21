import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { counted } from '../../../evidence/counted.js';
import { Removal } from '../../parts/actions.js';
import type { Entries } from '../../parts/entries.js';
import { Tick } from '../../parts/fields.js';
import { Loaded, useLoad } from '../../parts/loading.js';
import { Card, Facts, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Aside, Name, Problem, sizeInWords, Terms, Time } from '../../parts/values.js';
import { go, link } from '../../routes.js';
import { ALL, api, dataOf, withId } from '../../session/api.js';
import { useNode } from '../../session/node.js';
import { AgreementTable } from '../details/agreements.js';
import { Inviting } from '../partners/inviting.js';
import { OfferInWords } from './offer-fields.js';
import { ChangingDataset, Publishing } from './publishing.js';
import { holdsFiles, sourceInWords } from './source-fields.js';
import { unshare } from './unsharing.js';

type Source = Schemas['Source'];

function useSources(): (datasetId: string) => Source | undefined {
  const { data } = useLoad(() => dataOf(api.GET('/management/sources', ALL)), []);
  return (id) => data?.items.find(({ datasets }) => datasets.includes(id));
}

function Holding({ source, scan }: { source?: Schemas['Dataset']; scan?: Source }): JSX.Element {
  const coming = scan ? scan.settling + scan.reading : 0;
  return (
    <>
      <Name>{sourceInWords(source)}</Name>
      {scan && holdsFiles(source?.kind) && (
        <>
          <Aside>
            {`${counted(scan.files, 'file')} listed, ${sizeInWords(scan.bytes)}${coming > 0 ? `, and ${coming} to come` : ''}`}
          </Aside>
          <Problem>{scan.trouble ?? (scan.faults > 0 ? `${scan.faults} cannot be shared.` : undefined)}</Problem>
        </>
      )}
    </>
  );
}

function Withdrawing({ id, title = id, then }: Schemas['PublishedDataset'] & { then?: () => void }): JSX.Element {
  const node = useNode();
  async function remove(entries: Entries): Promise<void> {
    if (entries.ticked('endAgreements')) await unshare(id, node.id);
    else await dataOf(api.DELETE('/management/datasets/{id}', withId(id)));
    then?.();
  }
  return (
    <Removal
      what={`the dataset “${title}”`}
      consequence="It leaves the catalog. Unless you end them too, its agreements stay in force, and their partners still get new data."
      run={remove}
    >
      <Tick
        name="endAgreements"
        label="End its agreements too"
        hint="Their transfers end. What was delivered stays delivered, and its evidence stays."
      />
    </Removal>
  );
}

export function Datasets(): JSX.Element {
  const scanOf = useSources();
  return (
    <Page
      title="Our datasets"
      lead="The folders, buckets, APIs and measurements that partners find in this node’s catalog."
      actions={<Publishing />}
    >
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/datasets', { params: { query } }))}
          empty="Nothing is published. Publish a folder, a bucket, an API or measurements, and partners can agree to the terms and fetch them."
          columns={{
            Dataset: ({ id, title, description }) => (
              <>
                <a href={link('datasets', id)}>
                  <Name>{title ?? id}</Name>
                </a>
                <Aside>{description ?? (title && id)}</Aside>
              </>
            ),
            Holds: ({ id, source }) => <Holding source={source} scan={scanOf(id)} />,
            Offers: ({ offers }) => offers.map((offer) => <OfferInWords {...offer} />),
            Actions: (dataset) => (
              <>
                <ChangingDataset old={dataset} />
                <Withdrawing {...dataset} />
              </>
            ),
          }}
        />
      </Card>
    </Page>
  );
}

export function Dataset({ id }: { id: string }): JSX.Element {
  const load = useLoad(() => dataOf(api.GET('/management/datasets/{id}', withId(id))), []);
  const [{ data }, scan, node] = [load, useSources()(id), useNode()];
  const actions = data && (
    <>
      <Withdrawing {...data} then={() => go('datasets')} />
      <ChangingDataset old={data} />
      <Inviting datasetId={id} />
    </>
  );
  return (
    <Page title={data?.title ?? id} lead={data?.description && <Name>{data.description}</Name>} actions={actions}>
      <Loaded of={load}>
        {({ source, offers }) => (
          <Card>
            <Facts
              of={[
                ['Holds', <Holding source={source} scan={scan} />],
                ['Last looked through', scan?.scannedAt && <Time at={scan.scannedAt} />],
                [
                  'Left out',
                  scan?.leftOut[0] && <Terms of={scan.leftOut.map(({ path, reason }) => `${path}: ${reason}`)} />,
                ],
                ['Offers', offers.map((offer) => <OfferInWords {...offer} />)],
                ['Id', <code>{id}</code>],
              ]}
            />
          </Card>
        )}
      </Loaded>
      <Card title="Who has agreed">
        <AgreementTable
          filter={{ datasetId: id, providerId: node.id }}
          empty="Nobody has an agreement on it now. Invite a partner to it, or tell one to look in your catalog."
        />
      </Card>
    </Page>
  );
}
