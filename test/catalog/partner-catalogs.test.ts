import { expect, test } from 'vitest';
import { PEER } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { USE } from '../support/negotiating.js';
import { useNode } from '../support/node.js';
import { CONTEXT } from '../support/samples.js';

const node = useNode();
const MiB = 2 ** 20;
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const offers = (count) => times(count, (index) => ({ '@id': `offer-${index}`, ...USE }));

/** Gives `read`, which goes on from a cursor, and the number of pages that have been fetched. */
async function partnerWith(pages, pageAt) {
  const partner = await mockServer(({ method, path }) => {
    if (method === 'GET') return 404;
    const number = Number(/page=(\d+)/.exec(path)?.[1] ?? 0);
    const headers = number + 1 < pages ? { link: `</catalog/request?page=${number + 1}>; rel="next"` } : {};
    return { body: { '@context': CONTEXT, '@type': 'Catalog', ...pageAt(number) }, headers };
  });
  async function read(cursor) {
    const query = { connectorAddress: partner.url, providerId: PEER, cursor };
    const { body, text } = await node.operator.get('/management/catalog').query(query).expect(200);
    expect(text.length).toBeLessThan(8.1 * MiB);
    return body;
  }
  return { read, fetched: () => partner.requests.filter(({ method }) => method === 'POST').length };
}

test('one reading fetches 8 MiB of pages in all, and the next goes on from there', async () => {
  const description = 'x'.repeat(7_500_000);
  const { read, fetched } = await partnerWith(20, (page) => ({ dataset: [{ '@id': `set-${page}`, description }] }));
  const first = await read();
  expect([first.items.map(({ id }) => id), fetched()]).toEqual([['set-0'], 1]);
  expect((await read(first.next)).items.map(({ id }) => id)).toEqual(['set-1']);
});

test('a page with more datasets than one reading gives is read in parts, and none is lost', async () => {
  const { read } = await partnerWith(2, (page) => ({ dataset: times(1250, (n) => ({ '@id': `${page * 1250 + n}` })) }));
  const parts = [await read()];
  while (parts.at(-1).next) parts.push(await read(parts.at(-1).next));
  expect(parts.map(({ items }) => items.length)).toEqual([1000, 1000, 500]);
  expect(parts.flatMap(({ items }) => items.map(({ id }) => id))).toEqual(times(2500, String));
});

test("the copies of a catalog's contexts that its offers get count towards the limit", async () => {
  const { read } = await partnerWith(1, () => ({
    '@context': times(50, (index) => `https://example.org/${index}/${'x'.repeat(1000)}`),
    dataset: times(50, (index) => ({ '@id': `set-${index}`, hasPolicy: offers(10) })),
  }));
  const { items, next } = await read();
  expect([items[0].offers.length, items.length < 50, next]).toEqual([10, true, expect.any(String)]);
});

test('offers that are too large or too many are counted, and hide no others', async () => {
  const huge = { '@id': 'huge', permission: times(50_000, () => ({ action: 'use' })) };
  const { read } = await partnerWith(1, () => ({ dataset: [{ '@id': 'set', hasPolicy: [huge, ...offers(1500)] }] }));
  const [{ offers: listed, omittedOffers }] = (await read()).items;
  expect([listed.length, listed[0].id, omittedOffers]).toEqual([1000, 'offer-0', 501]);
});

test('a dataset is missing only where there is a catalog', async () => {
  const catalog = { body: { '@context': CONTEXT, '@type': 'Catalog' } };
  const partner = await mockServer(({ path }) => (path === '/protocol/catalog/request' ? catalog : 404));
  const ask = (connectorAddress) =>
    node.operator.get('/management/catalog').query({ connectorAddress, providerId: PEER, datasetId: 'report' });
  expect((await ask(`${partner.url}/protocol`).expect(404)).body.detail).toContain('no dataset "report"');
  expect((await ask(partner.url).expect(502)).body.detail).toContain('there is none at this address');
});
