import { DatasetAudience, OfferId, PublishedDataset } from '../../dist/catalog/dataset.table.js';
import { audiencesOfOffer } from '../../dist/catalog/domain/audience.js';
import { encodeCursor } from '../../dist/platform/contract/page.js';
import { Database } from '../../dist/platform/database/database.js';
import { openNode } from '../../dist/waybill.js';
import { timed } from '../measure.js';
import { report } from '../report.js';
import { newFolder, startWaybill } from '../rig.js';
import { compare, median } from '../turns.js';

const STEP = 1000;
const PAGE = 100;
const FEW = 50;
const [SEES_ALL, SEES_FEW] = ['urn:bench:partner::all', 'urn:bench:partner::few'];
const REQUEST = { '@context': ['https://w3id.org/dspace/2025/1/context.jsonld'], '@type': 'CatalogRequestMessage' };

const idOf = (index) => `dataset-${String(index).padStart(6, '0')}`;

/** Every offer names its consumers, since one for `partners` would be seen by both. */
function datasetAt(index, rows) {
  const id = idOf(index);
  const consumers = index % (rows / FEW) === 0 ? [SEES_ALL, SEES_FEW] : [SEES_ALL];
  const offer = { id: `${id}-offer`, consumers, policy: { permission: [{ action: 'use' }] }, approval: 'auto' };
  return {
    id,
    title: id,
    description: null,
    formats: ['HttpData-PULL'],
    source: null,
    paged: false,
    files: false,
    offers: [offer],
  };
}

/** Writes the rows that publishing would, a thousand datasets to a transaction. */
async function filled(rows) {
  const WAYBILL_DATA_DIR = newFolder();
  const opened = await openNode({ variables: { WAYBILL_DATA_DIR, WAYBILL_LOG_LEVEL: 'silent' } });
  for (let first = 0; first < rows; first += STEP) {
    const datasets = Array.from({ length: STEP }, (_, offset) => datasetAt(first + offset, rows));
    const offerIds = datasets.map(({ id, offers }) => ({ id: offers[0].id, datasetId: id }));
    const audiences = datasets.flatMap(({ id, offers }) =>
      offers.flatMap(audiencesOfOffer).map((audience) => ({ audience, datasetId: id })),
    );
    await opened.get(Database).write(async (tx) => {
      await tx.insert(PublishedDataset, datasets);
      await tx.insert(OfferId, offerIds);
      await tx.insert(DatasetAudience, audiences);
    });
  }
  await opened.close();

  const node = await startWaybill({ WAYBILL_DATA_DIR });
  const headersOf = {};
  for (const id of [SEES_ALL, SEES_FEW]) {
    await node.call('/management/partners', { body: { id, jwksUri: `${node.url}/.well-known/jwks.json` } });
    headersOf[id] = { authorization: `Bearer ${await node.token(id, 'management')}` };
  }
  return { ...node, rows, headersOf };
}

/** `queryAt` is given how far into the catalog to start, from 0 up to 1. */
async function pageTime(node, { partner, length, queryAt }) {
  const times = [];
  for (let step = 0; step < 100; step++) {
    const path = `/catalog/request${queryAt(step / 101, node.rows)}`;
    let reply;
    times.push(
      await timed(async () => (reply = await node.call(path, { body: REQUEST, headers: node.headersOf[partner] }))),
    );
    const got = reply.json().dataset?.length ?? 0;
    if (got !== length) throw new Error(`${path} listed ${got} datasets, not ${length}`);
  }
  return median(times);
}

export async function catalog() {
  const [small, large] = [await filled(10_000), await filled(100_000)];
  const pages = {
    'sees all': {
      partner: SEES_ALL,
      length: PAGE,
      queryAt: (share, rows) => `?cursor=${encodeCursor(['after', idOf(Math.floor(share * rows))])}`,
    },
    [`sees ${FEW}`]: { partner: SEES_FEW, length: FEW, queryAt: () => '' },
  };
  for (const [sees, page] of Object.entries(pages)) {
    const time = await compare({ large: () => pageTime(large, page), small: () => pageTime(small, page) });
    report(`a catalog page at 100,000 datasets, for a partner that ${sees}`, {
      ours: time.large,
      unit: 'ms',
      reference: 'at 10,000',
      theirs: time.small,
    });
  }
  await Promise.all([small.stop(), large.stop()]);
}
