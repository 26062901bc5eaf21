import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { termsInWords } from '../../../evidence/policy-words.js';
import { Removal } from '../../parts/actions.js';
import { Card, Page } from '../../parts/page.js';
import { PagedTable } from '../../parts/table.js';
import { localTime, Name, Terms } from '../../parts/values.js';
import { api, dataOf, withId } from '../../session/api.js';
import { Publishing } from './publishing.js';

function sourceInWords(source: Schemas['Dataset'] | undefined): string {
  if (!source) return 'Moved outside Waybill';
  if (source.kind === 'http' || source.kind === 's3') return source.url;
  if (source.kind === 'folder') return `The folder ${source.path}`;
  if (source.kind === 'object') return `The notarised file ${source.docId}`;
  const { sensorId, measurementType, from, to } = source;
  return [
    measurementType ?? 'Measurements',
    `of ${sensorId ?? 'all sensors'}`,
    from && `from ${localTime(from)}`,
    to && `until ${localTime(to)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function Offer({
  consumers,
  credential,
  policy = { permission: [{ action: 'use' }] },
  approval,
}: Schemas['Offer']): JSX.Element {
  const who = Array.isArray(consumers) ? consumers.join(', ') || 'those who are invited' : `all ${consumers}`;
  return (
    <div class="offer">
      <p>
        For <Name>{who}</Name>
        {credential && (
          <>
            {' '}
            with <Name>{credential}</Name>
          </>
        )}
        {approval === 'manual' && ', if you approve'}:
      </p>
      <Terms of={termsInWords(policy)} />
    </div>
  );
}

export function Datasets(): JSX.Element {
  return (
    <Page title="Our datasets" lead="What partners find in this node’s catalog." actions={<Publishing />}>
      <Card>
        <PagedTable
          read={(query) => dataOf(api.GET('/management/datasets', { params: { query } }))}
          empty="Nothing is published. Publish a dataset, and partners can agree to its terms and fetch it."
          columns={{
            Dataset: ({ id, title, description }) => (
              <>
                <strong>
                  <Name>{title ?? id}</Name>
                </strong>
                <p class="lead">
                  <Name>{description ?? (title ? id : '')}</Name>
                </p>
              </>
            ),
            Holds: ({ source }) => <Name>{sourceInWords(source)}</Name>,
            Offers: ({ offers }) => offers.map((offer) => <Offer {...offer} />),
            Actions: ({ id }) => (
              <Removal
                what={id}
                consequence="It leaves the catalog. Agreements that were made stay in force."
                run={() => dataOf(api.DELETE('/management/datasets/{id}', withId(id)))}
              />
            ),
          }}
        />
      </Card>
    </Page>
  );
}
