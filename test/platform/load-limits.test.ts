import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Environment } from '../../src/platform/config/environment.js';
import { Database } from '../../src/platform/database/database.js';
import { LoadLimits } from '../../src/platform/limits/load-limits.js';
import { mockIssuer } from '../support/mock-issuer.js';
import { gate } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { rawConnection } from '../support/raw.js';
import { docIdOf, measurement, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

const MIB = 2 ** 20;
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const padded = (size) => JSON.stringify(measurement()).padEnd(size);

/** A post whose last byte never comes. It resolves once the node has read the rest, or refused it. */
async function stall(node, authorization, size = 1000) {
  const connection = await rawConnection(node);
  connection.head('POST /transfer', { authorization, 'content-type': 'application/json', 'content-length': size });
  await new Promise((resolve) => connection.socket.write(padded(size - 1), resolve));
  await node.anonymous.get('/health/live').expect(200);
  return connection;
}

test('of large bodies that arrive together, those that fit are taken, although no refusal has gone out yet', () => {
  const limits = new LoadLimits(new Environment({}));
  const requests = times(24, () => ({ raw: { socket: {} } }));
  for (const request of requests) limits.admit(request, ['sensor']);
  const arriving = new Set(requests);
  for (let piece = 0; piece < 8; piece++) {
    for (const request of arriving) {
      try {
        limits.reserve(request, MIB);
      } catch {
        arriving.delete(request);
      }
    }
  }
  expect(arriving.size).toBe(2);

  for (const request of requests) limits.leave(request);
  limits.admit(requests[0], ['sensor']);
  limits.reserve(requests[0], 16 * MIB);
  expect(() => limits.reserve(requests[0], 1)).toThrow('overloaded');
});

test("one sensor's stalled posts leave room for the bodies of others, and the operator can revoke it", async () => {
  const node = await startNode();
  const [token, other] = [await node.token('stalling', 'measurements'), await node.as('other', 'measurements')];
  const posts = [];
  for (let count = 0; count < 4; count++) posts.push(await stall(node, token, 8 * MIB));
  expect((await Promise.any(posts.map(({ reply }) => reply()))).status).toBe(429);

  await other
    .post('/transfer')
    .type('json')
    .send(padded(7 * MIB))
    .expect(201);
  await node.operator.post('/management/revocations', { token }).expect(201);
});

test("one sensor's stalled posts leave places for others, and it gets its own back when they end", async () => {
  const node = await startNode({ env: { WAYBILL_MAX_IN_FLIGHT: '8' } });
  const [token, posts] = [await node.token('stalling', 'measurements'), []];
  for (let count = 0; count < 10; count++) posts.push(await stall(node, token));
  await node.client({ token }).get('/transfer').expect(429).expect('retry-after', '1');
  await (await plant(node)).submit();
  await node.anonymous.get('/echo').expect(200);

  for (const { socket } of posts) socket.destroy();
  await eventually(() => node.client({ token }).get('/transfer').expect(200));
});

test('the operator gets in when many callers have filled the node', async () => {
  const node = await startNode({ env: { WAYBILL_MAX_IN_FLIGHT: '4' } });
  const tokens = await Promise.all(times(4, (index) => node.token(`sensor-${index}`, 'measurements')));
  for (const token of tokens) await stall(node, token);
  await node.anonymous.get('/echo').expect(429);
  await node.operator.post('/management/revocations', { token: tokens[0] }).expect(201);
});

test('a post that was stalled while its token was revoked is not stored', async () => {
  const node = await startNode();
  const token = await node.token('stalling', 'measurements');
  const { socket, reply } = await stall(node, token);
  await node.operator.post('/management/revocations', { token }).expect(201);
  socket.write(' ');
  expect((await reply()).status).toBe(401);
});

test('a caller gains no further share by declaring further names', async () => {
  const node = await startNode({ env: { WAYBILL_MAX_IN_FLIGHT: '8', WAYBILL_UNVERIFIED_SYSTEMS: 'declared' } });
  for (let count = 0; count < 10; count++) await stall(node, `Bearer SYSTEM//Name${count}`);
  await (await plant(node)).submit();
});

test('slow readers without a credential leave places for callers at the same address who have one', async () => {
  const node = await startNode({ env: { WAYBILL_MAX_IN_FLIGHT: '6' } });
  const docId = await docIdOf(notarise(await node.as('poster', 'notary:public'), Buffer.alloc(32 * MIB)));
  const { socket, head } = await rawConnection(node);
  socket.pause();
  for (let count = 0; count < 8; count++) head(`GET /public/${docId}/`);
  await eventually(() => node.anonymous.get('/echo').expect(429));
  await (await plant(node)).submit();
});

test('tokens that wait for their issuer have a share, and hold up nobody else', async () => {
  const [issuer, keys] = [await mockIssuer('ES256'), gate()];
  const WAYBILL_ISSUERS = JSON.stringify([{ issuer: issuer.url, jwksUri: issuer.jwksUri, scopes: ['measurements'] }]);
  const node = await startNode({ env: { WAYBILL_MAX_IN_FLIGHT: '4', WAYBILL_ISSUERS } });
  issuer.answer = () => keys.passed;
  const tokens = await Promise.all(times(8, (index) => issuer.sign({ sub: `stranger-${index}` })));
  const waiting = tokens.map(async (token) => (await node.client({ token }).get('/transfer')).status);
  expect(await Promise.race(waiting)).toBe(429);

  await (await plant(node)).submit();
  await node.operator.get('/management/destinations').expect(200);
  keys.open();
  await Promise.all(waiting);
});

test("one sensor's packs that wait for the database leave room for another's", async () => {
  const [node, slow] = [await startNode(), gate()];
  const [greedy, modest] = [await plant(node, 'greedy'), await plant(node, 'modest')];
  const database = node.get(Database);
  const write = database.write.bind(database);
  database.write = (...work) => slow.passed.then(() => write(...work));

  const pack = times(10_000, (v) => ({ n: 'a', v }));
  const statuses = [];
  const posts = times(11, async () => statuses.push((await greedy.sensor.post('/transfer', pack)).status));
  try {
    await eventually(() => expect(statuses).toEqual(times(6, () => 429)));
    posts.push(modest.submit());
    await node.anonymous.get('/health/live').expect(200);
  } finally {
    slow.open();
  }
  await Promise.all(posts);
});

test("the largest body fits into a caller's share, however badly it is packed", async () => {
  const node = await startNode({ env: { WAYBILL_UNVERIFIED_SYSTEMS: 'all' } });
  await node.anonymous
    .post('/transfer')
    .set({ 'content-type': 'application/json', 'content-encoding': 'gzip' })
    .serialize((bytes) => bytes)
    .send(gzipSync(padded(8 * MIB - 4096), { level: 0 }))
    .expect(201);
});
