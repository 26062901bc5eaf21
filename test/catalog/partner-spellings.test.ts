import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { assertOfficial } from '../support/contract.js';
import { operatorSide, PEER } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { USE, useIf, when } from '../support/negotiating.js';
import { useNode } from '../support/node.js';
import { CONTEXT } from '../support/samples.js';

const node = useNode();
const [DCAT, ODRL, EX] = ['http://www.w3.org/ns/dcat#', 'http://www.w3.org/ns/odrl/2/', 'https://example.org/terms/'];
const catalog = (fields) => ({ '@context': CONTEXT, '@type': 'Catalog', ...fields });
const dataset = (id, fields) => ({ '@id': id, hasPolicy: [{ '@id': 'offer', ...USE }], ...fields });

/** `answer` gives the body for a path, or a status. */
async function partner(answer) {
  const server = await mockServer(({ path, json }) => {
    if (path.includes('dspace-version')) return 404;
    if (path === '/negotiations/request') return { status: 201, body: { providerPid: json.consumerPid } };
    const body = path.startsWith('/negotiations') ? 200 : answer(path, json);
    return typeof body === 'number' ? body : { body };
  });
  const address = { connectorAddress: server.url, providerId: PEER };
  const ask = (query) => node.operator.get('/management/catalog').query({ ...address, ...query });
  async function request(offerId) {
    const { id } = (
      await node.operator.post('/management/negotiations', { ...address, datasetId: 'set', offerId }).expect(201)
    ).body;
    const side = operatorSide(node, id, 'negotiations');
    async function sent() {
      await side.reaches('REQUESTED');
      const { json } = server.requests.find((seen) => seen.json?.consumerPid === id);
      assertOfficial(json);
      return json;
    }
    return { ...side, sent };
  }
  return { ...server, ask, request, read: async (query) => (await ask(query).expect(200)).body };
}

const spelt = (dcat, odrl, dct) => ({
  '@type': `${dcat}Catalog`,
  [`${dcat}dataset`]: {
    '@id': 'set',
    [`${dct}title`]: [{ '@value': 'A set' }],
    [`${dcat}distribution`]: { [`${dct}format`]: { '@id': 'HttpData-PULL' } },
    [`${odrl}hasPolicy`]: { '@id': 'offer', [`${odrl}permission`]: { [`${odrl}action`]: { '@id': 'odrl:use' } } },
  },
});

test.each([
  ["the protocol's prefixes", { '@context': CONTEXT, ...spelt('dcat:', 'odrl:', 'dct:') }],
  ['full IRIs', [spelt(DCAT, ODRL, 'http://purl.org/dc/terms/')]],
  ['prefixes of its own', { '@context': [...CONTEXT, { d: DCAT, o: ODRL }], ...spelt('d:', 'o:', 'dct:') }],
])('a catalog with %s is read', async (_, body) => {
  expect((await (await partner(() => body)).read()).items).toMatchObject([
    { id: 'set', title: 'A set', formats: ['HttpData-PULL'], offers: [{ id: 'offer', terms: ['May use.'] }] },
  ]);
});

test("references are listed, and those to the partner's own origin are read once each", async () => {
  const elsewhere = await mockServer();
  const at = (endpointURL, fields) => ({ '@type': 'Catalog', service: [{ '@id': 'service', endpointURL }], ...fields });
  const { read, url, requests } = await partner(
    (path) =>
      ({
        '/catalog/request': catalog({
          service: [{ '@id': 'north', endpointURL: `${url}/north` }],
          catalog: [
            at(`${url}/gone`),
            { '@id': 'n', distribution: [{ format: 'Catalog', accessService: 'north' }] },
            at(elsewhere.url),
            at(`${url}/tenant`, { participantId: 'another' }),
          ],
        }),
        '/north/catalog/request': catalog({ dataset: [dataset('set'), at(`${url}/north/`), at(url)] }),
      })[path] ?? 404,
  );
  const { items, catalogs, next } = await read();
  expect([items, next]).toMatchObject([[{ id: 'set', connectorAddress: `${url}/north` }], null]);
  expect(catalogs.slice(0, 4)).toEqual([
    { connectorAddress: `${url}/gone`, unread: expect.stringContaining('404') },
    { id: 'n', connectorAddress: `${url}/north` },
    { connectorAddress: elsewhere.url, unread: 'it is on another origin' },
    { connectorAddress: `${url}/tenant`, providerId: 'another', unread: "it is another participant's" },
  ]);
  expect([requests.filter(({ method }) => method === 'POST').length, elsewhere.requests]).toEqual([3, []]);
});

test('a catalog that is too large is called so', async () => {
  const { ask } = await partner(() => catalog({ note: 'x'.repeat(2 ** 23) }));
  expect((await ask().expect(502)).body.detail).toMatch(/too large.*8 MiB/);
});

test.each(['refuses', 'ignores'])('a filter holds although the partner %s it', async (how) => {
  const both = catalog({ dataset: [dataset('a', { 'dct:type': 'x' }), dataset('b', { 'dct:type': 'y' })] });
  const { read } = await partner((_, { filter }) => (filter && how === 'refuses' ? 400 : both));
  expect((await read({ filter: 'dct:type=y' })).items).toMatchObject([{ id: 'b' }]);
});

test.each([
  ['keeps the prefix', 'ex:region', 'VERIFIED'],
  ['spells it out', `${EX}region`, 'VERIFIED'],
  ['has another term', 'https://example.com/region', 'TERMINATED'],
])(
  "a request defines its offer's prefixes, and an agreement that %s is judged by its meaning",
  async (_, operand, state) => {
    const { request } = await partner(() => ({
      '@context': [...CONTEXT, `${EX}context.jsonld`, { ex: EX, unused: 'https://example.net/' }],
      ...dataset('set', { hasPolicy: { '@id': 'offer', ...useIf(when('ex:region', 'eq', 'EU')) } }),
    }));
    const { id, sent, reaches } = await request('offer');
    const { offer, '@context': contexts } = await sent();
    expect([contexts, offer['@context']]).toEqual([[...CONTEXT, `${EX}context.jsonld`], [{ ex: EX }]]);

    const parties = { assigner: PEER, assignee: node.id, target: 'set' };
    const agreement = { '@id': randomUUID(), '@type': 'Agreement', ...parties, ...useIf(when(operand, 'eq', 'EU')) };
    const message = {
      '@context': CONTEXT,
      '@type': 'ContractAgreementMessage',
      consumerPid: id,
      providerPid: id,
      agreement,
    };
    await (await node.as(PEER)).post(`/callback/negotiations/${id}/agreement`, message).expect(200);
    await reaches(state);
  },
);

const forPurpose = (purpose) => useIf(when('odrl:purpose', 'eq', purpose));

function renaming(purposes, idOf) {
  const hasPolicy = () => purposes.map((purpose, index) => ({ '@id': idOf(index), ...forPurpose(purpose) }));
  return partner(() => ({ '@context': CONTEXT, ...dataset('set', { hasPolicy: hasPolicy() }) }));
}

test('where offer ids change at each reading, a request asks for the terms that were shown', async () => {
  const purposes = ['repair', 'research'];
  const { read, request } = await renaming(purposes, () => randomUUID());
  const [{ offers }] = (await read({ datasetId: 'set' })).items;
  purposes[1] = 'changed since';
  expect((await (await request(offers[1].id)).sent()).offer).toMatchObject({
    '@id': offers[1].id,
    ...forPurpose('research'),
  });

  const unshown = await request('never shown');
  expect((await unshown.reaches('TERMINATED')).history.at(-1).reason.join()).toMatch(/give the offer's policy/);
});

test("an id that this process has not shown is matched by EDC's definition, and never to an offer with a lasting id", async () => {
  const edc = await renaming(['repair', 'research'], (index) => `definition${index}:asset:${randomUUID()}`);
  expect((await (await edc.request('definition1:asset:earlier')).sent()).offer).toMatchObject(forPurpose('research'));
  const lasting = await renaming(['repair'], String);
  expect((await (await lasting.request('unlisted')).sent()).offer.permission).toEqual(USE.permission);
});
