import { expect, test } from 'vitest';
import { publish } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { agreed, negotiating, offering, useIf, when } from '../support/negotiating.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { ALICE, docIdOf, measurement, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

const read = async (node, path) => (await node.operator.get(`/management/${path}`).expect(200)).body;

test('the operator reads a private object that does not list it, on record, and an onlooker cannot', async () => {
  const node = await startNode();
  const docId = await docIdOf(notarise(await node.as(ALICE, 'notary:private'), 'secret', { RESTRICT_LIST: [ALICE] }));
  const { id: gazetteId } = await publish(node);
  const [{ id, ...listed }] = (await read(node, 'notarisations')).items;
  expect(listed).toMatchObject({ restrictList: [ALICE], gazetteId, stamps: [] });
  const path = `/management/notarisations/${id}/object`;
  await (await node.as('onlooker', 'management:read')).get(path).expect(403);
  expect(String((await node.operator.get(path).expect(200)).bytes)).toBe('secret');
  await node.operator.get('/management/notarisations/99/object').expect(404);
  expect((await read(node, 'audit?resource=notarisations')).items).toMatchObject([{ after: { docId } }]);
});

test('a did:web that is listed reads a private object, and no other spelling of it does', async () => {
  const [node, did] = [await startNode(), 'did:web:partner.example%3A8443:Plant'];
  const docId = await docIdOf(notarise(await node.as(ALICE, 'notary:private'), 'secret', { RESTRICT_LIST: [did] }));
  await (await node.as(did)).get(`/private/${docId}/`).expect(200);
  await (await node.as(did.toLowerCase())).get(`/private/${docId}/`).expect(404);
});

test('notarisations are found by a part of the address, and by a name in any case, page by page', async () => {
  const node = await startNode();
  const alice = await node.as(ALICE, 'notary:private');
  const names = ['Öffentlicher Bericht', 'other', 'NICHT O\u0308FFENTLICH', 'Straße'];
  const docIds = [];
  for (const filename of names) {
    docIds.push(await docIdOf(notarise(alice, filename, { RESTRICT_LIST: [ALICE] }, { filename })));
  }
  const search = (text, more = '') => read(node, `notarisations?search=${encodeURIComponent(text)}${more}`);
  const first = await search('öffentlich', '&limit=1');
  expect(first.items).toMatchObject([{ docId: docIds[2] }]);
  expect(await search('öffentlich', `&cursor=${first.next}`)).toMatchObject({
    items: [{ docId: docIds[0] }],
    next: null,
  });
  expect((await search('STRASSE')).items).toMatchObject([{ docId: docIds[3] }]);
  expect((await search(`…${docIds[1].slice(-12)}`)).items).toMatchObject([{ docId: docIds[1] }]);
  expect((await search('%')).items).toEqual([]);
});

test('a series that reports rarely is listed, until its last record is cancelled', async () => {
  const node = await startNode();
  const { sensor, submit, addDestination } = await plant(node);
  await addDestination({ url: (await mockServer(undefined, { listening: false })).url, measurementType: 'rare' });
  const often = (from) => Array.from({ length: 150 }, (_, n) => measurement({ timestamp: from + n }));
  await sensor.post('/transfer', often(1_760_000_000)).expect(201);
  const last = async () => (await read(node, 'sensors')).items[0].last.filter((one) => one.measurementType === 'rare');
  expect(await last()).toEqual([]);
  const ids = [];
  for (const value of [1, 2]) {
    ids.push(await submit({ measurementType: 'rare', value, timestamp: 1_750_000_000 + value }));
  }
  for (const value of ['2', '1']) {
    expect(await last()).toMatchObject([{ value }]);
    const id = ids.pop();
    await eventually(() => sensor.delete(`/transfer/${id}`).expect(200));
  }
  expect(await last()).toEqual([]);
});

test("a destination's backlog shows each reading", async () => {
  const node = await startNode();
  const { submit, reaches, addDestination } = await plant(node);
  const { path } = await addDestination({ url: (await mockServer(() => 400)).url });
  await reaches(await submit({ sensorId: 'pump', value: 7 }), 'failed');
  expect((await node.operator.get(`${path}/backlog`)).body.items).toMatchObject([
    { sensorId: 'pump', reading: { value: '7' } },
  ]);
});

test("a waiting request shows the offer's terms only if its own differ, and one approval can finalise it", async () => {
  const pair = await startPair();
  const wanted = await offering(pair.provider, { approval: 'manual', policy: useIf(when('purpose', 'eq', 'audit')) });
  const same = await negotiating(pair, wanted);
  const other = await negotiating(pair, { ...wanted, policy: { permission: [{ action: 'use' }] } });
  expect(await same.asProvider.view()).not.toHaveProperty('ownTerms');
  expect(await other.asProvider.view()).toMatchObject({
    terms: ['May use.'],
    ownTerms: ['May use if purpose is audit.'],
  });

  await other.asProvider.command('agreement', { finalize: true }).expect(200);
  await other.asConsumer.reaches('FINALIZED');
  await same.asProvider.command('agreement').expect(200);
  expect(await same.asProvider.reaches('VERIFIED')).toMatchObject({ waiting: true });
});

test("both sides' agreements and transfers name the dataset, also once the agreement is removed", async () => {
  const pair = await startPair();
  const { datasetId, path, transfer } = await agreed(pair, {}, { title: 'Котёл 1', source: { kind: 'measurements' } });
  await (await transfer()).reaches('STARTED');
  const named = [{ datasetId, datasetTitle: 'Котёл 1' }];
  for (const node of [pair.provider, pair.consumer]) {
    expect((await read(node, 'agreements')).items).toMatchObject(named);
  }
  await pair.provider.operator.delete(path).expect(204);
  for (const node of [pair.provider, pair.consumer]) expect((await read(node, 'transfers')).items).toMatchObject(named);
});
