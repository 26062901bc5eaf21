import type { Schemas } from '#generated/index.js';
import type { ComponentChildren, JSX } from 'preact';
import { useTitles } from '../../parts/dataset-name.js';
import { useLoad } from '../../parts/loading.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { Aside, Badge, Name, Terms, Time } from '../../parts/values.js';
import { link } from '../../routes.js';
import { ALL, api, dataOf } from '../../session/api.js';
import { useNode } from '../../session/node.js';
import { PeriodEvidence } from '../evidence/period-evidence.js';
import { sourceInWords } from '../sending/source-fields.js';
import { servesEarlierSource } from '../sending/unsharing.js';
import { AgreementRemoval } from './agreement-removal.js';
import { Fetching } from './fetching.js';
import { roleInWords, transfersUnder } from './transfers.js';

interface Props {
  readonly filter?: { datasetId: string; providerId: string };
  readonly empty: ComponentChildren;
}

/** When it was made, and what it serves if the dataset has changed since. */
function Origin({
  agreement,
  published,
}: {
  agreement: Schemas['Agreement'];
  published?: Schemas['PublishedDataset'];
}): JSX.Element {
  const at = agreement.policy?.timestamp;
  return (
    <>
      {typeof at === 'string' && !Number.isNaN(Date.parse(at)) && (
        <Aside>
          Agreed <Time at={at} />
        </Aside>
      )}
      {published && servesEarlierSource(agreement, published) && (
        <>
          <Badge tone="waiting">earlier source</Badge>
          <Aside>{sourceInWords(agreement.dataset)}</Aside>
        </>
      )}
    </>
  );
}

export function AgreementTable({ filter, empty }: Props): JSX.Element {
  const [node, titleOf] = [useNode(), useTitles()];
  const { data: datasets } = useLoad(() => dataOf(api.GET('/management/datasets', ALL)), []);
  const publishedFor = ({ datasetId, providerId }: Schemas['Agreement']): Schemas['PublishedDataset'] | undefined =>
    providerId === node.id ? datasets?.items.find(({ id }) => id === datasetId) : undefined;
  function described(
    agreement: Schemas['Agreement'],
  ): Schemas['Agreement'] & { role: Schemas['Role']; partner: string; title: string } {
    const { id, providerId = node.id, consumerId, datasetId = id, datasetTitle } = agreement;
    const role = providerId === node.id ? 'provider' : 'consumer';
    const title = agreement.datasetId ? titleOf({ datasetId, datasetTitle, role }) : id;
    return { ...agreement, role, partner: role === 'provider' ? consumerId : providerId, title };
  }
  return (
    <PagedTable
      read={(query) => dataOf(api.GET('/management/agreements', { params: { query: { ...query, ...filter } } }))}
      empty={empty}
      columns={{
        Dataset: (agreement) =>
          agreement.negotiationId ? (
            <>
              <a href={link('negotiations', agreement.negotiationId)}>
                <Name>{described(agreement).title}</Name>
              </a>
              <Origin agreement={agreement} published={publishedFor(agreement)} />
            </>
          ) : (
            <>
              <Name>{agreement.id}</Name>
              <Aside>{sourceInWords(agreement.dataset)}</Aside>
            </>
          ),
        Partner: (agreement) => (
          <>
            <Name>{described(agreement).partner}</Name>
            <Aside>
              {roleInWords(described(agreement).role)} · <a href={transfersUnder(agreement.id)}>Transfers</a>
            </Aside>
          </>
        ),
        Terms: ({ terms }) => <Terms of={terms ?? ['Agreed outside Waybill.']} />,
        State: ({ validUntil, inForce = !(Date.parse(validUntil ?? '') <= Date.now()) }) => (
          <>
            <Badge>{inForce ? 'in force' : 'not in force'}</Badge>
            <Aside>
              {validUntil && (
                <>
                  until <Time at={validUntil} />
                </>
              )}
            </Aside>
          </>
        ),
        Actions(agreement) {
          const { id, negotiationId, consumerId, inForce, title, partner, role } = described(agreement);
          return (
            <>
              {negotiationId && consumerId === node.id && inForce && (
                <Fetching agreementId={id} negotiationId={negotiationId} title={title} />
              )}
              <PeriodEvidence title={title} of={{ agreementId: id, role }} />
              <AgreementRemoval
                agreement={agreement}
                partner={partner}
                title={title}
                published={publishedFor(agreement)}
              />
            </>
          );
        },
      }}
    />
  );
}

export function Agreements(): JSX.Element {
  return (
    <Page title="Agreements" lead="Who may have which data, and on which terms.">
      <Card>
        <AgreementTable
          empty={
            <>
              There is none yet. <a href={link('datasets')}>Publish a dataset</a>, or agree to one in{' '}
              <a href={link('catalog')}>a partner’s catalog</a>.
            </>
          }
        />
      </Card>
    </Page>
  );
}
