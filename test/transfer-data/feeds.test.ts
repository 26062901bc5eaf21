import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { Aedes } from 'aedes';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { saved } from '../support/evidence.js';
import { addFeed, feedAt, publisherAt, subscribedFeed } from '../support/feeds.js';
import { mockServer } from '../support/mock-server.js';
import { mosquitto } from '../support/mosquitto.js';
import { describeWith } from '../support/needs.js';
import { authority, run, useNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';

const NOWHERE = 'mqtt://127.0.0.1:1';
const node = useNode();

describe('a feed', () => {
  test.each([
    [{ url: 'https://127.0.0.1:1' }, /^url must be/],
    [{ url: `${NOWHERE}/plant` }, /^url must have no path/],
    [{ url: `${NOWHERE}?version=4` }, /^url has a version/],
    [{ tls: {} }, /^tls needs a url that begins with mqtts:/],
    [{ topic: 'a/#/b' }, /^topic has a wildcard/],
    [{ excludeTopics: ['a', 'b+'] }, /^excludeTopics\[1\] has a wildcard/],
    [{ sensorId: '{device}' }, /^sensorId has "{device}"/],
    [{ measurementType: '{path' }, /^measurementType has a brace/],
    [{ time: 'at', timeZone: 'Mars/Olympus' }, /^timeZone "Mars/],
    [{ timeZone: 'UTC' }, /^timeZone needs time/],
  ])('with %j is refused', async (fields, cause) => {
    const reply = await node.operator.post('/management/feeds', { url: NOWHERE, topic: '#', ...fields }).expect(400);
    expect(reply.body.detail).toMatch(cause);
  });

  test('is added once, takes back its own read, loses a setting by null, and is removed', async () => {
    const body = { id: 'once', url: NOWHERE, topic: 'a/#', values: 'data', system: 'plant' };
    const feed = await addFeed(node, body);
    await node.operator.post('/management/feeds', body).expect(409);
    expect((await feed.change({ ...(await feed.read()), topic: 'b/#' })).body).toMatchObject({ ...body, topic: 'b/#' });
    const { body: changed } = await feed.change({ values: null, system: null });
    expect([changed.values, changed.system]).toEqual([undefined, 'feed:once']);
    expect((await node.operator.get('/management/feeds')).body.items).toMatchObject([{ id: 'once' }]);
    await node.operator.delete(feed.path).expect(204);
    await node.operator.get(feed.path).expect(404);
    await node.operator.patch(feed.path, {}).expect(404);
    await node.operator.delete(feed.path).expect(404);
  });

  test('whose broker is down is a trouble, and shows no password anywhere', async () => {
    const feed = await addFeed(node, { id: 'down', url: 'mqtt://user:hunter2@127.0.0.1:1', topic: '#' });
    await eventually(async () =>
      expect((await node.operator.get('/management/troubles')).body.items).toMatchObject([
        { kind: 'feed', lane: 'down', peer: '127.0.0.1:1', lastError: expect.stringMatching('ECONNREFUSED') },
      ]),
    );
    await feed.shows({ state: 'failing', reason: expect.stringMatching('ECONNREFUSED') });
    expect((await node.operator.get('/metrics')).text).toContain('waybill_feed_subscribed{feed="down"} 0');
    for (const path of ['feeds', 'troubles', 'audit', 'configuration']) {
      expect((await node.operator.get(`/management/${path}`).expect(200)).text).not.toContain('hunter2');
    }
    expect(JSON.stringify(node.logs)).not.toContain('hunter2');
    await node.operator.delete(feed.path).expect(204);
  });

  test('falls back to MQTT 3.1.1, and is failing while the broker refuses its subscription', async () => {
    const broker = await Aedes.createBroker({
      authorizeSubscribe: (_, subscription, done) => done(null, subscription.topic === 'open' ? subscription : null),
    });
    const server = createServer(broker.handle);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => (broker.close(), void server.close()));
    const feed = await addFeed(node, { url: `mqtt://127.0.0.1:${server.address().port}`, topic: 'closed' });
    await feed.shows({ state: 'failing', reason: expect.stringMatching('did not grant the subscription') });
    await feed.change({ topic: 'open' });
    await feed.subscribed();
    await node.operator.delete(feed.path).expect(204);
  });
});

describeWith(['mosquitto', 'mosquitto_passwd'], 'a feed from Mosquitto', () => {
  test.each(['5', '3.1.1'])('over MQTT %s stores each form, and gets past unreadable messages', async (version) => {
    const [{ url }, sink] = [await mosquitto(), await mockServer()];
    const publish = await publisherAt(url);
    const feed = await subscribedFeed(node, { url: `${url}?version=${version}`, topic: 'plant/#' });
    const sensorId = `pump-${version}`;
    await node.operator.post('/management/destinations', { url: sink.url, sensorId }).expect(201);

    // More than the 20 that Mosquitto sends before it waits for an acknowledgement.
    await Promise.all(Array.from({ length: 30 }, () => publish('plant/lamp', 'ON')));
    await publish('plant/a', { sensorId, measurementType: 'flow', value: 1, unit: 'l/s', timestamp: 1_780_000_000 });
    await publish('plant/b', [{ n: 'valve', v: 2 }]);
    await publish('plant/c', '3', { qos: 2 });
    await publish('plant/d', '');
    await publish('plant/e', { air: { co2: 4 } });
    const { lastUnreadable } = await feed.shows({
      qos: 1,
      counts: { messages: 35, readings: 4, skipped: 1, unreadable: 30 },
    });
    expect((await feed.stored()).map((one) => `${one.sensorId} ${one.measurementType} ${one.value}`)).toEqual([
      `${sensorId} flow 1`,
      'valve valve 2',
      'plant/c value 3',
      'plant/e air.co2 4',
    ]);
    await eventually(() => expect(sink.requests.flatMap(({ json }) => json)).toMatchObject([{ sensorId }]));

    expect(lastUnreadable).toMatchObject({ topic: 'plant/lamp', payload: 'ON', bytes: 2 });
    const reader = await node.as('reader', 'management:read');
    expect((await reader.get(feed.path)).body.lastUnreadable).toEqual({ ...lastUnreadable, payload: undefined });
    expect((await node.operator.get('/metrics')).text).toContain(`waybill_feed_unreadable{feed="${feed.id}"} 30`);
    await node.operator.delete(feed.path).expect(204);
  });

  test('uses a password and a client certificate, and keeps both through an export and an apply', async () => {
    const [server, client] = [await authority.server('https://localhost'), await authority.issueClient('feed', 1)];
    const files = saved({ ca: authority.certificate, cert: server.cert, key: server.key, passwords: '' });
    await run('mosquitto_passwd', ['-b', files.passwords, 'app@plant', 'p#ss']);
    const { port } = await mosquitto([
      ...[`cafile ${files.ca}`, `certfile ${files.cert}`, `keyfile ${files.key}`, 'require_certificate true'],
      `password_file ${files.passwords}`,
    ]);
    const urlWith = (password) => `mqtts://app%40plant:${password}@localhost:${port}`;
    const tls = { ca: authority.certificate, cert: client.cert, key: client.key };
    const feed = await addFeed(node, { id: 'secured', url: urlWith('wrong'), topic: 'a', tls });
    await feed.shows({ state: 'failing', reason: expect.stringMatching(/Not authorized|Bad User/i) });
    await feed.change({ url: urlWith('p%23ss') });
    expect((await feed.subscribed()).tls.subject).toMatch('feed');

    const { feeds } = (await node.operator.get('/management/configuration')).body;
    expect(feeds).toMatchObject([{ url: `mqtts://***@localhost:${port}`, tls: { key: '***' } }]);
    const apply = (list) => node.operator.post('/management/configuration?prune=true', { feeds: list }).expect(200);
    expect((await apply(feeds)).body).toMatchObject({ changes: [], unchanged: 1 });
    await apply([{ ...feeds[0], topic: 'b' }]);
    await feed.shows({ state: 'subscribed', topic: 'b' });
    await apply([]);
    await node.operator.get(feed.path).expect(404);
  });

  test("reads the manual's messages by the manual's feeds", async () => {
    const { url } = await mosquitto();
    const publish = await publisherAt(url);
    const page = readFileSync('docs/feeds.md', 'utf8');
    const examples = [
      ...page.matchAll(/```yaml\n([^`]+)```\n[^`]+`(\S+)`[^`]+```json\n([^`]+)```\n[^|]+((?:\|.*\n)+)/g),
    ];
    expect(examples).toHaveLength(3);
    for (const [, yaml, topic, message, table] of examples) {
      const [body] = parse(yaml).feeds;
      const feeds = [{ ...body, url: url + body.url.replace(/^[^?]*/, '') }];
      await node.operator.post('/management/configuration?prune=true', { feeds }).expect(200);
      const feed = feedAt(node, body.id);
      await feed.subscribed();
      await publish(topic, message, { qos: 0 });
      await feed.shows({ counts: { messages: 1, unreadable: 0 } });
      const rows = table.trim().split('\n').slice(2);
      expect(await feed.stored()).toMatchObject(
        rows.map((row) => {
          const [sensorId, measurementType, value, unit, time] = row
            .replaceAll('`', '')
            .split(/ *\| */)
            .slice(1);
          return {
            sensorId,
            measurementType,
            value: Number(value),
            unit,
            ...(time !== 'arrival' && { timestamp: time }),
          };
        }),
      );
    }
  });
});
