import { beforeAll, expect, test } from 'vitest';
import { CATALOG_REQUEST, offering } from '../support/negotiating.js';
import { useNode } from '../support/node.js';
import { startPair } from '../support/pair.js';

const node = useNode();
const [TYPE, VERSION] = ['http://purl.org/dc/terms/type', 'https://w3id.org/catenax/ontology/common#version'];
const [TAXO, EDC] = ['https://w3id.org/catenax/taxonomy#', 'https://w3id.org/edc/v0.0.1/ns/'];
const DATASETS = {
  plain: { title: 'A plain one' },
  readings: { source: { kind: 'measurements' }, properties: { 'dct:type': { '@id': 'cx-taxo:Submodel' } } },
  registry: { properties: { 'dct:type': { '@id': 'cx-taxo:DigitalTwinRegistry' }, 'cx-common:version': '3.0' } },
  submodel: {
    properties: {
      '@context': { ex: 'https://example.org/' },
      [TYPE]: `${TAXO}Submodel`,
      [VERSION]: '10.1',
      'ex:tag': ['a', 'b'],
      size: 5,
    },
  },
};

async function publishAll(provider, consumers) {
  for (const [id, dataset] of Object.entries(DATASETS)) await offering(provider, { consumers }, { id, ...dataset });
}
beforeAll(() => publishAll(node, ['one']));

const criterion = ([operandLeft, operator, operandRight]) => ({
  '@type': 'Criterion',
  operandLeft,
  operator,
  operandRight,
});
const ask = (client, criteria, fields, path = '/catalog/request') =>
  client.post(path, {
    ...CATALOG_REQUEST,
    filter: [{ '@type': 'QuerySpec', filterExpression: criteria.map(criterion), ...fields }],
  });
const idsIn = ({ body }) => (body.dataset ?? []).map((dataset) => dataset['@id']);

test("a dataset's properties are in the catalog with no prefix that the protocol's context lacks", async () => {
  const [, readings, registry, submodel] = (await ask(await node.as('one'), []).expect(200)).body.dataset;
  expect(registry).toMatchObject({ 'dct:type': { '@id': `${TAXO}DigitalTwinRegistry` }, [VERSION]: '3.0' });
  expect(submodel).toMatchObject({ 'https://example.org/tag': ['a', 'b'], [`${EDC}size`]: 5 });
  expect(readings['dct:type']).toEqual(['urn:waybill:measurements', { '@id': `${TAXO}Submodel` }]);
});

test.each([
  [[[`'${TYPE}'.'@id'`, '=', `${TAXO}DigitalTwinRegistry`]], ['registry']],
  [[[`'${TYPE}'.@id`, '=', `${TAXO}Submodel`]], ['readings', 'submodel']],
  [
    [
      ['dct:type', '=', { '@id': 'cx-taxo:Submodel' }],
      [VERSION, '>', '9'],
    ],
    ['submodel'],
  ],
  [[[`properties.'${VERSION}'`, 'in', ['3.0', '4.0']]], ['registry']],
  [[[VERSION, '!=', '3.0']], ['submodel']],
  [[[`${EDC}id`, 'in', ['plain', 'submodel', 'none']]], ['plain', 'submodel']],
  [
    [
      [`${EDC}id`, '=', 'plain'],
      ['dct:title', 'ilike', 'a PL_in%'],
    ],
    ['plain'],
  ],
  [
    [
      [`${EDC}id`, '=', 'plain'],
      ['id', '=', 'registry'],
    ],
    [],
  ],
  [[[TYPE, 'LIKE', '%#Digital%Registry']], ['registry']],
  [[[TYPE, 'like', '%Digital']], []],
  [
    [
      ['https://example.org/tag', 'contains', 'b'],
      ['size', '=', 5],
    ],
    ['submodel'],
  ],
  [[['https://example.org/other', '=', 'b']], []],
])('the criteria %j find %j', async (criteria, ids) => {
  expect(idsIn(await ask(await node.as('one'), criteria).expect(200))).toEqual(ids);
});

test('offset, limit and links count only what the filter finds, and a filter shows nothing that is for others', async () => {
  const [client, typed] = [await node.as('one'), [['dct:type', 'like', '%']]];
  const second = await ask(client, typed, { offset: 1, limit: 1 });
  const third = await ask(client, typed, { offset: 1, limit: 1 }, second.links.next.slice(node.url.length));
  expect([idsIn(second), idsIn(third), third.links.next]).toEqual([['registry'], ['submodel'], undefined]);
  expect(idsIn(await ask(await node.as('two'), [['id', '=', 'plain']]).expect(200))).toEqual([]);
});

test.each([
  [['dct:type', 'near', 'x'], /operator must be one of/],
  [['dct:type', '=', ['x', 'y']], /operandRight must be one value/],
  [['aas:id', '=', 'x'], /prefix is not known/],
  [[undefined, '=', 'x'], /operandLeft must be/],
])('the criterion %j is refused', async (wrong, reason) => {
  expect((await ask(await node.as('one'), [wrong]).expect(400)).body.reason[0]).toMatch(reason);
});

test.each([
  [{ 'aas:id': 'x' }, /"aas:id", whose prefix is not known/],
  [{ 'dct:type': { '@id': 'taxo:Submodel' } }, /"taxo:Submodel", whose prefix is not known/],
  [{ 'dct:type': { '@id': 5 } }, /@id must be a string/],
  [{ 'dct:type': 'urn:waybill:files' }, /cannot use urn:waybill:/],
  [{ 'odrl:hasPolicy': [] }, /from the dataset's offers/],
  [{ '@type': 'Catalog' }, /keyword/],
  [{ note: { '@value': 'x', more: 1 } }, /must have a @value/],
  [{ 'a note': 'x' }, /no IRI/],
  [{ '@context': 'https://example.org/context' }, /no context is fetched/],
  [{ note: 'x'.repeat(17_000) }, /longer than/],
])('properties are refused (%#) with their cause', async (properties, detail) => {
  expect((await node.operator.patch('/management/datasets/plain', { properties }).expect(400)).body.detail).toMatch(
    detail,
  );
});

test("a consumer's operator sees a partner's properties and filters by them, until they are taken away", async () => {
  const { provider, consumer } = await startPair();
  await publishAll(provider, 'partners');
  const read = (filter) =>
    consumer.operator.get('/management/catalog').query({ connectorAddress: provider.url, filter });
  const found = async (filter) => (await read(filter).expect(200)).body.items;

  expect(await found('dct:type=cx-taxo:Submodel')).toMatchObject([
    { id: 'readings', paged: true, properties: { 'dct:type': { '@id': `${TAXO}Submodel` } } },
    { id: 'submodel', properties: { 'cx-common:version': '10.1', 'https://example.org/tag': ['a', 'b'] } },
  ]);
  const asInEdc = JSON.stringify([criterion([VERSION, 'in', ['3.0']])]);
  expect(await found(asInEdc)).toMatchObject([{ id: 'registry' }]);
  expect(await found(`{"filterExpression": ${asInEdc}}`)).toMatchObject([{ id: 'registry' }]);
  expect(await found('cx-common:version==3.0')).toMatchObject([{ id: 'registry' }]);
  expect((await read('dct:type').expect(400)).body.detail).toMatch(/not NAME=VALUE/);

  const change = async (body) =>
    (await provider.operator.patch('/management/datasets/registry', body).expect(200)).body;
  expect((await change({ title: 'Twins' })).properties).toEqual(DATASETS.registry.properties);
  expect((await change({ properties: null })).properties).toBeUndefined();
  expect(await found(asInEdc)).toEqual([]);
});
