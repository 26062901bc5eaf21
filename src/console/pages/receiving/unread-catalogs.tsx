import type { Schemas } from '#generated/index.js';
import type { JSX } from 'preact';
import { Card } from '../../parts/page.js';
import { Table } from '../../parts/table.js';
import { Aside, Name } from '../../parts/values.js';
import { link } from '../../routes.js';
import { sentence } from '../../session/api.js';

/** There is no link to them. A reference could name another partner, whose credential the node would then send to that address. */
export function UnreadCatalogs({ of }: { of: Schemas['CatalogReference'][] }): JSX.Element | null {
  const unread = of.filter((reference) => reference.unread);
  if (unread.length === 0) return null;
  const lead = (
    <>
      Their datasets are not listed here. If you trust one, give its address under{' '}
      <a href={link('catalog')}>Any connector</a>.
    </>
  );
  return (
    <Card title="Other catalogs that it refers to" lead={lead}>
      <Table
        items={unread}
        empty=""
        columns={{
          Address: ({ connectorAddress, providerId }) => (
            <>
              <Name>{connectorAddress}</Name>
              <Aside>{providerId && `Said to be of ${providerId}`}</Aside>
            </>
          ),
          'Why it was not read': (reference) => <Name>{sentence(reference.unread!)}</Name>,
        }}
      />
    </Card>
  );
}
