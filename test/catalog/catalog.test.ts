import { expect, test } from 'vitest';
import { CATALOG_REQUEST, offering, useIf, when } from '../support/negotiating.js';
import { startNode, useNode } from '../support/node.js';
import { startPair } from '../support/pair.js';

const node = useNode();
const ask = (client, fields, path = '/catalog/request') => client.post(path, { ...CATALOG_REQUEST, ...fields });
const offersIn = ({ body }) => (body.dataset ?? []).flatMap(({ hasPolicy }) => hasPolicy.map((offer) => offer['@id']));
const querySpec = (fields) => ({ filter: [{ '@type': 'QuerySpec', ...fields }] });

test('each caller sees the offers that are meant for it, and nothing of their source', async () => {
  const { provider, consumer } = await startPair();
  const offers = [
    { id: 'for-partners', consumers: 'partners' },
    { id: 'for-one', consumers: ['one'] },
    { id: 'for-members', consumers: 'members' },
  ];
  await offering(provider, {}, { id: 'shared', offers, source: { kind: 'http', url: 'https://localhost/secret' } });
  const seenBy = async (...caller) => offersIn(await ask(await provider.as(...caller)).expect(200));

  expect(await seenBy(consumer.id)).toEqual(['for-partners']);
  expect(await seenBy('one')).toEqual(['for-one']);
  expect(await seenBy('One')).toEqual([]);
  for (const scope of ['measurements', 'notary:public']) expect(await seenBy('one', scope)).toEqual([]);
  expect((await (await provider.as('one')).get('/catalog/datasets/shared').expect(200)).text).not.toMatch(
    /secret|partners/,
  );
  await (await provider.as('stranger')).get('/catalog/datasets/shared').expect(404);
});

test("pages link both ways, follow EDC's QuerySpec, and are joined for a consumer's operator", async () => {
  const { provider, consumer } = await startPair();
  const ids = Array.from({ length: 105 }, (_, index) => `set-${1000 + index}`);
  await Promise.all(ids.map((id) => offering(provider, { id }, { id })));
  const client = await provider.as(consumer.id);
  const follow = ({ links }, rel) => ask(client, {}, links[rel].slice(provider.url.length)).expect(200);

  const first = await ask(client).expect(200);
  const second = await follow(first, 'next');
  expect([offersIn(first), offersIn(second)]).toEqual([ids.slice(0, 100), ids.slice(100)]);
  expect([Object.keys(first.links), Object.keys(second.links)]).toEqual([['next'], ['previous']]);
  expect(offersIn(await follow(second, 'previous'))).toEqual(offersIn(first));
  expect(offersIn(await ask(client, querySpec({ offset: 3, limit: 2, sortOrder: 'ASC' })))).toEqual(ids.slice(3, 5));

  const { body } = await consumer.operator
    .get('/management/catalog')
    .query({ connectorAddress: provider.url })
    .expect(200);
  expect(body.items.map(({ id }) => id)).toEqual(ids);
  expect(body.items[0]).toMatchObject({ providerId: provider.id, offers: [{ terms: ['May use.'] }] });
});

test.each([
  [{ filter: ['title = x'] }, /filter/],
  [querySpec({ offset: 100_001 }), /filter\[0\]\.offset/],
  [querySpec({ sortField: 'title' }), /sortField/],
  [
    querySpec({ filterExpression: [{ operandLeft: 'title', operator: 'like', operandRight: '%' }] }),
    /filterExpression/,
  ],
  [{ '@type': 'Catalog' }, /@type/],
])('a request with %j gets a CatalogError that names the field', async (fields, reason) => {
  const { body } = await ask(await node.as('one'), fields).expect(400);
  expect(body).toMatchObject({ '@type': 'CatalogError', reason: [expect.stringMatching(reason)] });
});

const nested = (depth) => (depth === 0 ? when('purpose', 'eq', 'x') : { and: [nested(depth - 1)] });

test.each([
  ['a misspelt key', { permission: [{ action: 'use', constraints: [] }] }, /constraints/],
  ['a misspelt action', { permission: [{ action: 'uze' }] }, /action.*did you mean use/],
  ['a misspelt operand', useIf(when('datetime', 'lt', '2099-01-01T00:00:00Z')), /did you mean dateTime/],
  ['a misspelt operator', useIf(when('dateTime', 'before', '2099-01-01T00:00:00Z')), /operator/],
  ['a date that is none', useIf(when('dateTime', 'lt', '2099-02-30T00:00:00Z')), /rightOperand/],
  ['an offset in weeks', useIf(when('inForceDate', 'lt', 'contractAgreement+2w')), /rightOperand/],
  ['too many levels', useIf(nested(8)), /deeper than 8/],
  ['too much text', useIf(...Array(400).fill(when('purpose', 'eq', 'x'))), /policy/],
])('a policy with %s is refused, and nothing is stored', async (_, policy, detail) => {
  const body = {
    id: 'refused',
    formats: ['HttpData-PULL'],
    offers: [{ id: 'refused', consumers: 'partners', policy }],
  };
  expect((await node.operator.post('/management/datasets', body).expect(400)).body.detail).toMatch(detail);
  await node.operator.get('/management/datasets/refused').expect(404);
});

test('an edit changes who sees a dataset, and withdrawing hides it', async () => {
  const own = await startNode();
  await offering(own, { id: 'offer', consumers: ['one'] }, { id: 'set' });
  const seen = () => Promise.all(['one', 'two'].map(async (id) => offersIn(await ask(await own.as(id)))));
  const edited = { formats: ['HttpData-PULL'], offers: [{ id: 'offer', consumers: ['two'] }] };
  await own.operator.patch('/management/datasets/set', edited).expect(200);
  expect(await seen()).toEqual([[], ['offer']]);
  await own.operator.delete('/management/datasets/set').expect(204);
  expect(await seen()).toEqual([[], []]);
});
