import { expect, test } from 'vitest';
import { followed } from '../../src/dataspace/partners/moved-partners.js';
import { catalogStatus, invitation, join, joinedPair, partnerAt, RECEIVER, refusedJoin } from '../support/joining.js';
import { mockServer } from '../support/mock-server.js';
import { eventually, reservePort } from '../support/scratch.js';
import { processesOf, sharedFolder, subscribed } from '../support/subscribing.js';

async function move(node) {
  await node.stop();
  node.port = await reservePort();
  node.env.WAYBILL_PORT = String(node.port);
  node.url = `https://localhost:${node.port}`;
  node.operator = await node.as('operator', 'management');
  await node.start();
}

const LOCAL = { WAYBILL_OUTBOUND_ALLOW: 'localhost' };

const hasNoTroubles = ({ operator }) =>
  eventually(async () => expect((await operator.get('/management/troubles').expect(200)).body.items).toEqual([]));

async function endsConfirmed(subscription) {
  const { asProvider, asConsumer } = await subscription.transfer();
  await asConsumer.command('completion');
  await asProvider.reaches('COMPLETED');
  await asProvider.until(({ confirmations }) => expect(confirmations).toMatchObject([{ outcome: 'confirmed' }]));
}

test.each([
  ['cannot be called', { consumer: RECEIVER }],
  ['is called', { provider: LOCAL, consumer: {} }],
])('with a new code, a customer that %s follows its supplier in the same transfer, at each move', async (_, envs) => {
  const pair = await joinedPair(envs);
  const { provider, consumer } = pair;
  const files = { 'a.csv': '1' };
  const { datasetId, write } = await sharedFolder(provider, files);
  const subscription = await subscribed(pair, datasetId);
  await subscription.holds(files);

  for (const name of ['b.csv', 'c.csv']) {
    await move(provider);
    write(name, (files[name] = name));
    await subscription.until(({ code }) => expect(code).toBe('unreachable'));
    expect(await refusedJoin(consumer, pair.code, 'unreachable')).toMatch(/If it has moved, ask for a new code/);
    await join(consumer, (await invitation(provider)).code).expect(201);
    await subscription.holds(files);
  }
  await consumer.restart();
  expect(await processesOf(provider)).toEqual({ negotiations: 1, transfers: 1 });
  await subscription.reaches('current');
  for (const node of [provider, consumer]) await hasNoTroubles(node);
  await endsConfirmed(subscription);

  const other = await sharedFolder(provider, { 'd.csv': '4' });
  await (await subscribed(pair, other.datasetId)).holds({ 'd.csv': '4' });
});

test('a supplier follows a customer that has moved and joined again', async () => {
  const pair = await joinedPair({ provider: LOCAL, consumer: {} });
  const subscription = await subscribed(pair, (await sharedFolder(pair.provider, { 'a.csv': '1' })).datasetId);
  await subscription.holds({ 'a.csv': '1' });
  await move(pair.consumer);
  await join(pair.consumer, pair.code).expect(201);
  const { asProvider, asConsumer } = await subscription.transfer();
  await asProvider.command('termination').expect(200);
  await asProvider.reaches('TERMINATED');
  await asConsumer.reaches('TERMINATED');
});

test('an old card at an old address does not move a partner back', async () => {
  const { provider, consumer, code } = await joinedPair();
  const [{ port }, { body }] = [provider, await provider.anonymous.get('/.well-known/waybill').expect(200)];
  await move(provider);
  await join(consumer, (await invitation(provider)).code).expect(201);
  await mockServer(() => ({ body: { ...body, state: 'joined', datasets: [], callable: false } }), {
    tls: await provider.authority.server('https://localhost'),
    port,
  });
  await refusedJoin(consumer, code, 'id-taken');
});

test('an address that the operator has accepted lends no trust to the one that the partner moves to', async () => {
  const { provider, consumer, code } = await joinedPair({ provider: LOCAL, consumer: {} });
  const old = { id: consumer.id, url: consumer.url };
  await provider.operator.patch(partnerAt(old.id), { address: old.url }).expect(200);
  await move(consumer);
  await join(consumer, code).expect(201);
  expect(await catalogStatus(provider, old)).toBe(200);
  await provider.restart({ WAYBILL_OUTBOUND_ALLOW: '' });
  expect(await catalogStatus(provider, old)).toBe(502);
  await provider.operator.patch(partnerAt(old.id), { address: consumer.url }).expect(200);
  expect(await catalogStatus(provider, old)).toBe(200);
});

test.each([
  ['https://new.example', 'https://old.example', 'https://old.example/data/7?a=1', 'https://new.example/data/7?a=1'],
  ['https://new.example', 'https://old.example', 'https://old.example', 'https://new.example'],
  ['https://new.example', 'https://old.example', 'https://old.example:8443/data', undefined],
  ['https://new.example', 'https://old.example', 'https://old.example.test/data', undefined],
  ['https://a.example/gw', 'https://a.example', 'https://a.example/data', 'https://a.example/gw/data'],
  ['https://a.example/gw', 'https://a.example', 'https://a.example/gw/data', undefined],
  ['https://a.example', 'https://a.example/gw', 'https://a.example/gw/data', 'https://a.example/data'],
])('after a move to %s from %s, %s is followed only if it lay below that', (address, old, url, now = url) => {
  const partner = { address, addressTrust: 'accepted', joined: { addresses: [old] } };
  expect(followed(partner, url)).toBe(now);
  expect(followed({ ...partner, addressTrust: 'claimed' }, url)).toBe(url);
});
