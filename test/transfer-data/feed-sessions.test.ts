import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import mqtt from 'mqtt';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { FeedLeases } from '../../src/transfer-data/feeds/feed-leases.js';
import { markOf, StoredPackets, WINDOW } from '../../src/transfer-data/feeds/stored-packets.js';
import { Intake } from '../../src/transfer-data/intake.js';
import { FeedStatus } from '../../src/transfer-data/tables/feed.table.js';
import { feedAt, publisherAt, subscribedFeed } from '../support/feeds.js';
import { mosquitto } from '../support/mosquitto.js';
import { describeOnServer, describeWith } from '../support/needs.js';
import { prepareNode, useNode } from '../support/node.js';
import { eventually, reservePort, scratchFolder } from '../support/scratch.js';

const node = useNode();

afterEach(async () => {
  vi.restoreAllMocks();
  for (const { id } of (await node.operator.get('/management/feeds')).body.items) {
    await node.operator.delete(`/management/feeds/${id}`).expect(204);
  }
});

const valuesOf = async (feed) => (await feed.stored()).map(({ value }) => value);

/** A link to a broker that can lose what the client sends, acknowledgements included. */
async function lossyLink({ port }) {
  const link = { isDeaf: false, sockets: [], port: await reservePort() };
  const server = createServer((client) => {
    const broker = connect(port, '127.0.0.1');
    for (const socket of [client, broker]) link.sockets.push(socket.on('error', () => undefined));
    client.on('data', (bytes) => link.isDeaf || broker.write(bytes)).on('close', () => broker.destroy());
    broker.on('close', () => client.destroy()).pipe(client);
  });
  await once(server.listen(link.port, '127.0.0.1'), 'listening');
  link.cut = () => {
    for (const socket of link.sockets.splice(0)) socket.destroy();
    link.isDeaf = false;
  };
  onTestFinished(() => (server.close(), link.cut()));
  return Object.assign(link, { url: `mqtt://127.0.0.1:${link.port}` });
}

async function setUp() {
  const broker = await mosquitto();
  return { broker, publish: await publisherAt(broker.url) };
}

describeWith(['mosquitto'], "a feed's session", () => {
  test.each(['5', '3.1.1'])('over MQTT %s doubles no message whose acknowledgement was lost', async (version) => {
    const { broker, publish } = await setUp();
    const link = await lossyLink(broker);
    const feed = await subscribedFeed(node, { url: `${link.url}?version=${version}`, topic: 'a' });
    link.isDeaf = true;
    for (const value of ['1', '1', '2']) await publish('a', value);
    await feed.shows({ counts: { readings: 3 } });
    await node.stop();
    link.cut();
    await publish('a', '2');
    await node.start();
    await feed.shows({ counts: { messages: 7, readings: 4, skipped: 3 } });
    expect(await valuesOf(feed)).toEqual([1, 1, 2, 2]);
  });

  test('is not told of a message until that is stored', async () => {
    const { broker, publish } = await setUp();
    const feed = await subscribedFeed(node, { url: broker.url, topic: 'a' });
    const failing = () => vi.spyOn(node.get(Intake), 'add').mockRejectedValue(new Error('no room'));
    const fault = failing();
    await publish('a', '1', { qos: 0 });
    await feed.shows({ state: 'failing', reason: 'the readings cannot be stored: no room', counts: { messages: 0 } });
    fault.mockRestore();
    await feed.shows({ state: 'subscribed', counts: { readings: 1 } });

    failing();
    await publish('a', '2');
    await feed.shows({ state: 'failing' });
    await node.restart();
    await feed.shows({ state: 'subscribed', counts: { messages: 2 } });
    expect(await valuesOf(feed)).toEqual([1, 2]);
  });

  test('stores a batch once if the answer to its commit is lost', async () => {
    const { broker, publish } = await setUp();
    const feed = await subscribedFeed(node, { url: broker.url, topic: 'a' });
    const intake = node.get(Intake);
    vi.spyOn(intake, 'add').mockImplementationOnce((tx, ...rest) => {
      tx.afterCommit(() => {
        throw new Error('the connection was lost');
      });
      return Intake.prototype.add.call(intake, tx, ...rest);
    });
    await publish('a', '1');
    await feed.shows({ counts: { messages: 1 } });
    await publish('a', '2');
    await feed.shows({ state: 'subscribed', counts: { messages: 2, readings: 2 } });
    expect(await valuesOf(feed)).toEqual([1, 2]);
  });

  test('takes a retained message once if it has a time, and never if it has none', async () => {
    const { broker, publish } = await setUp();
    const pack = (v, t) => [{ n: 'level', v, t }];
    await publish('a/timed', pack(1, 1_780_000_000), { retain: true });
    await publish('a/relative', pack(2, -5), { retain: true });
    await publish('a/bare', '3', { retain: true });
    const feed = await subscribedFeed(node, { url: `${broker.url}?version=3.1.1`, topic: 'a/#' });
    await feed.shows({ counts: { messages: 3, readings: 1, skipped: 2 } });

    // It comes twice on the next connection: from the session, and as the retained one.
    await node.stop();
    await publish('a/timed', pack(4, 1_780_000_001), { retain: true });
    await node.start();
    await feed.shows({ counts: { messages: 7 } });
    await publish('a/bare', '5', { retain: true });
    await feed.shows({ counts: { messages: 8 } });
    expect(await valuesOf(feed)).toEqual([1, 4, 5]);
  });

  test('loses its old topic at a change, and ends with the feed', async () => {
    const { broker, publish } = await setUp();
    const feed = await subscribedFeed(node, { url: broker.url, topic: 'old' });
    await feed.change({ topic: 'new' });
    const { clientId } = await feed.subscribed();
    await publish('old', '1');
    await publish('new', '2');
    await feed.shows({ counts: { messages: 1, readings: 1 } });

    await node.operator.delete(feed.path).expect(204);
    await eventually(async () => {
      const client = mqtt.connect(broker.url, { clientId, clean: false, reconnectPeriod: 0 });
      const closed = once(client, 'close').then(() => [{}]);
      const [{ sessionPresent }] = await Promise.race([once(client, 'connect'), closed]);
      client.end(true);
      expect(sessionPresent).toBe(false);
    });
  });

  test("outlasts the broker's restart, and the feed says when a crash has lost it", async () => {
    const { broker, publish } = await setUp();
    const keeping = await mosquitto(['persistence true', `persistence_location ${scratchFolder()}/`]);
    for (const [one, signal] of [
      [keeping, 'SIGTERM'],
      [broker, 'SIGKILL'],
    ]) {
      const feed = await subscribedFeed(node, { url: one.url, topic: 'a' });
      await one.stop(signal);
      expect((await feed.shows({ state: 'failing' })).qos).toBeUndefined();
      await one.start();
      expect('sessionLostAt' in (await feed.subscribed())).toBe(signal === 'SIGKILL');
      await (one === broker ? publish : await publisherAt(one.url))('a', '1');
      await feed.shows({ counts: { readings: 1 } });
    }
  });

  test('gets through a backlog of more readings than it holds in memory', async () => {
    const { broker, publish } = await setUp();
    const feed = await subscribedFeed(node, { url: broker.url, topic: 'a' });
    await node.stop();
    await Promise.all(Array.from({ length: 21 }, () => publish('a', Array(WINDOW / 8).fill(0))));
    await node.start();
    await feed.shows({ counts: { messages: 21, readings: (21 * WINDOW) / 8 } });
  });

  describeOnServer('with two replicas', () => {
    test('is with one at a time, and passes to the other', async () => {
      const { broker, publish } = await setUp();
      const first = await subscribedFeed(node, { url: broker.url, topic: 'a' });
      const other = await (await prepareNode({ replicaOf: node })).start();
      const feed = feedAt(other, first.id);
      await publish('a', '1');
      await feed.shows({ state: 'subscribed', counts: { messages: 1 } });

      await feed.change({ measurementType: 'level' });
      await publish('a', '2');
      await feed.shows({ state: 'subscribed', counts: { readings: 2 } });
      await node.stop();
      await publish('a', '3');
      await feed.shows({ state: 'subscribed', counts: { readings: 3 } });
      expect((await feed.stored()).map((one) => `${one.measurementType} ${one.value}`)).toEqual([
        'value 1',
        'level 2',
        'level 3',
      ]);
      await node.start();
    });
  });
});

test('a feed whose replica has died is unattended, and not what that replica last said', async () => {
  vi.spyOn(node.get(FeedLeases), 'take').mockResolvedValue(undefined);
  await node.operator.post('/management/feeds', { id: 'left', url: 'mqtt://127.0.0.1:1', topic: 'a' }).expect(201);
  const last = { lease: 'dead', leaseUntil: Date.now() - 1, state: 'subscribed', qos: 1 };
  await node.get(Database).write((tx) => tx.update(FeedStatus, { id: 'left' }, last));
  expect(await feedAt(node, 'left').read()).toMatchObject({ state: 'unattended' });
  expect((await node.operator.get('/management/troubles')).body.items).toMatchObject([{ kind: 'feed', lane: 'left' }]);
});

test('a packet is known for a window, unless the session is new or the broker uses its ids again', async () => {
  const database = node.get(Database);
  const marksFrom = (first, length) =>
    Array.from({ length }, (_, index) => markOf(first + index, 'a', Buffer.from('1')));
  const [one, two] = marksFrom(1, 2);
  const knowsFirst = (isResumed, marks = []) =>
    database.write(async (tx) => {
      await (await StoredPackets.open(tx, 'feed', true)).add(tx, marks);
      return (await StoredPackets.open(tx, 'feed', isResumed)).has(one);
    });
  expect(await knowsFirst(true, [one, two])).toBe(true);
  expect(await knowsFirst(true, marksFrom(3, WINDOW - 2))).toBe(true);
  expect(await knowsFirst(true, marksFrom(WINDOW + 1, WINDOW))).toBe(false);
  expect(await knowsFirst(false, [one])).toBe(false);
  expect(await knowsFirst(true, [one, two, one])).toBe(false);
});
