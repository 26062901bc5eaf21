import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { transferWith } from '../support/dsp-peer.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { holderOf, pulling } from '../support/sharing.js';

const FEED = { dataset: { kind: 'measurements' } };

test.each([
  ['provider', 'asProvider', 'asConsumer'],
  ['consumer', 'asConsumer', 'asProvider'],
])('a suspension that the %s holds is resumed by that side alone, also after a restart', async (role, own, other) => {
  const pair = await startPair();
  const transfer = await pulling(pair, FEED);
  const [holder, partner] = [transfer[own], transfer[other]];
  expect((await holder.command('suspension', { hold: true }).expect(200)).body.hold).toBe(true);
  await Promise.all([holder.reaches('SUSPENDED'), partner.reaches('SUSPENDED')]);
  await pair[role].restart();

  await partner.command('start').expect(200);
  const refused = await partner.reaches('SUSPENDED');
  expect(refused.history.at(-1)).toMatchObject({
    code: 'held',
    reason: [expect.stringContaining(`the ${role} holds`)],
  });
  expect(await holder.view()).toMatchObject({ state: 'SUSPENDED', hold: true });
  await transfer.client.get(transfer.path).expect(403);

  await holder.command('start').expect(200);
  await partner.reaches('STARTED');
  expect(await holder.reaches('STARTED')).not.toHaveProperty('hold');
  await transfer.fetch().expect(200);
});

test('a hold can be put on a transfer that the other side has suspended, and lifted without resuming it', async () => {
  const { asConsumer, asProvider } = await pulling(await startPair(), FEED);
  await asConsumer.command('suspension').expect(200);
  await asProvider.reaches('SUSPENDED');
  await asProvider.command('suspension').expect(400);
  await asProvider.command('suspension', { hold: true }).expect(200);
  await asConsumer.command('start').expect(200);
  await asConsumer.reaches('SUSPENDED');

  expect((await asProvider.command('suspension', { hold: false }).expect(200)).body.state).toBe('SUSPENDED');
  await asConsumer.command('start').expect(200);
  await asProvider.reaches('STARTED');
  expect((await asProvider.command('termination', { hold: true }).expect(400)).body.detail).toMatch(/^hold goes with/);
});

test('no answer to a held suspension lets the data flow again', async () => {
  const node = await startNode();
  const transfer = await transferWith(node, 'provider', { agreement: FEED });
  const { client, path } = holderOf(node, await transfer.reaches('STARTED'));
  transfer.peer.onMessage = () => ({ status: 400, body: { code: 'crossed' } });
  await transfer.command('suspension', { hold: true }).expect(200);
  await transfer.reaches('STARTED');
  await client.get(path).expect(403);

  transfer.peer.onMessage = undefined;
  await transfer.command('start').expect(200);
  await transfer.reaches('STARTED');
  await client.get(path).expect(200);
});

test('another connector is told why it cannot resume, and EDC to try again', async () => {
  const transfer = await transferWith(await startNode(), 'provider');
  await transfer.bringTo('STARTED');
  await transfer.command('suspension', { hold: true }).expect(200);
  expect((await transfer.send('start').expect(400)).body.reason).toEqual([expect.stringMatching(/provider holds/)]);
  const fromEdc = {
    '@id': randomUUID(),
    '@context': ['https://w3id.org/dspace/2025/1/context.jsonld', 'https://w3id.org/edc/dspace/v0.0.1'],
  };
  await transfer.reaches('SUSPENDED');
  for (let times = 0; times < 2; times++) await transfer.send('start', fromEdc).expect(503);
  expect((await transfer.story()).filter((entry) => entry.endsWith('superseded'))).toHaveLength(2);
});

test('revoking the token that requested a transfer suspends it, until it is resumed with another', async () => {
  const node = await startNode();
  const token = await node.token('did:web:peer.example');
  const as = node.as;
  node.as = () => node.client({ token });
  const transfer = await transferWith(node, 'provider', { agreement: FEED });
  const { client, path } = holderOf(node, await transfer.reaches('STARTED'));

  await node.operator.post('/management/revocations', { token }).expect(201);
  expect((await transfer.reaches('SUSPENDED')).history.at(-1).code).toBe('token-revoked');
  await client.get(path).expect(403);
  await transfer.send('start').expect(404);

  const start = { '@context': ['https://w3id.org/dspace/2025/1/context.jsonld'], '@type': 'TransferStartMessage' };
  const renewed = await as.call(node, 'did:web:peer.example', 'measurements');
  await renewed.post(`${transfer.base}/start`, { ...start, ...transfer.pids }).expect(200);
  await client.get(path).expect(200);
});
