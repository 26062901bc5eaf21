import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { publish } from '../support/evidence.js';
import { clockAt, prepareNode, run, startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { rawConnection } from '../support/raw.js';
import { docIdOf, measurement, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { runSql } from '../support/sql.js';
import { tcpRelay } from '../support/tcp-relay.js';

/** A POST whose last byte is held back until the returned function is called. */
async function unfinishedPost(node) {
  const [connection, body] = [await rawConnection(node), JSON.stringify(measurement())];
  connection.head('POST /transfer', {
    authorization: await node.token('slow', 'measurements'),
    'content-type': 'application/json',
    'content-length': body.length,
  });
  connection.socket.write(body.slice(0, -1));
  // The node has read the head by the time that it answers a later connection.
  await node.anonymous.get('/health/live').expect(200);
  return () => (connection.socket.write('}'), connection.reply());
}

test('a shutdown finishes the requests in flight, takes no new ones, and does not wait for idle connections', async () => {
  const node = await startNode({ spawned: true, env: { WAYBILL_SHUTDOWN_SECONDS: '600' } });
  await rawConnection(node);
  const finish = await unfinishedPost(node);
  const exited = node.stop();
  await eventually(() => expect(rawConnection(node)).rejects.toThrow('ECONNREFUSED'));
  expect((await finish()).status).toBe(201);
  expect(await exited).toBe(0);
  await node.start();
  await (await node.as('slow', 'measurements')).get('/transfer/1').expect(200);
});

test('a connection survives a large request that closely follows a large reply', async () => {
  const { sensor } = await plant(await startNode({ spawned: true }));
  const pack = JSON.stringify(Array.from({ length: 1000 }, (_, v) => ({ n: 'temperature', v })));
  const statuses = [];
  const send = async () => {
    for (let count = 0; count < 10; count++) {
      statuses.push((await sensor.post('/transfer').type('json').send(pack)).status);
    }
  };
  await Promise.all(Array.from({ length: 8 }, send));
  expect(statuses).toEqual(Array(80).fill(201));
});

describe('overload', () => {
  test('is refused with Retry-After, as 503 on the DSP routes, and the node recovers by itself', async () => {
    const node = await startNode({ env: { WAYBILL_MAX_IN_FLIGHT: '1' } });
    const finish = await unfinishedPost(node);
    await node.anonymous.get('/echo').expect(429).expect('retry-after', '1');
    await node.anonymous.get('/transfers/x').expect(503).expect('retry-after', '1');
    await node.operator.get('/metrics').expect(200);
    await finish();
    await node.anonymous.get('/echo').expect(200);
  });

  test('does not linger after a caller hangs up on pipelined requests', async () => {
    const node = await startNode({ env: { WAYBILL_MAX_IN_FLIGHT: '3' } });
    const docId = await docIdOf(notarise(await node.as('poster', 'notary:public'), Buffer.alloc(2 ** 25)));
    const { socket, head } = await rawConnection(node);
    socket.pause();
    for (let count = 0; count < 4; count++) head(`GET /public/${docId}/`);
    await eventually(() => node.anonymous.get('/echo').expect(429));
    socket.destroy();
    await eventually(() => node.anonymous.get('/echo').expect(200));
  });

  test('of one caller leaves the others alone', async () => {
    const node = await startNode({ env: { WAYBILL_RATE_LIMIT: '2' } });
    const [greedy, modest] = [await node.as('greedy'), await node.as('modest')];
    const replies = await Promise.all(Array.from({ length: 40 }, () => greedy.get('/private/')));
    expect(replies.find(({ status }) => status === 429).headers['retry-after']).toBe('1');
    await modest.get('/private/').expect(200);
    await eventually(() => greedy.get('/private/').expect(200));
  });
});

test('metrics cover requests, backlogs, the oldest undelivered message and the age of the gazette', async () => {
  const clock = clockAt('2030-01-01T00:00:00Z');
  const node = await startNode({ clock });
  const { submit, addDestination } = await plant(node);
  await addDestination({ url: 'http://127.0.0.1:1' });
  await Promise.all([submit(), submit()]);
  expect((await node.operator.get('/metrics')).text).not.toMatch(/^waybill_gazette_age_seconds /m);
  await publish(node);
  clock.advance(90_000);

  const { text } = await node.operator.get('/metrics').expect(200);
  const value = (name) =>
    Number(
      text
        .split('\n')
        .find((line) => line.startsWith(`${name} `))
        .split(' ')[1],
    );
  expect(value('waybill_request_duration_seconds_count{operation="submitTransfer",status="201"}')).toBe(2);
  expect(value('waybill_outbox_pending{kind="measurement"}')).toBe(2);
  expect(value('waybill_outbox_oldest_seconds{kind="measurement"}')).toBeGreaterThan(0);
  expect(value('waybill_gazette_age_seconds')).toBe(90);
});

test('readiness follows the object store, and liveness does not', async () => {
  const node = await startNode();
  await node.anonymous.get('/health/ready').expect(200);
  rmSync(join(node.dataDir, 'objects'), { recursive: true });
  expect((await node.anonymous.get('/health/ready').expect(503)).body.detail).toBe('the object store is away');
  await node.anonymous.get('/health/live').expect(200);
});

test('readiness follows the database, and the node serves again once that is back', async () => {
  const node = await prepareNode();
  // A server is cut off. A file cannot be, so it loses a table that every node needs.
  const relay = node.env.WAYBILL_DATABASE_URL && (await tcpRelay(node.env.WAYBILL_DATABASE_URL));
  const rename = (from, to) => runSql(node, `ALTER TABLE ${from} RENAME TO ${to}`);
  const { sensor } = await plant(await node.start(relay ? { WAYBILL_DATABASE_URL: relay.url } : {}));
  await node.anonymous.get('/health/ready').expect(200);

  await (relay ? relay.down() : rename('counter', 'away'));
  expect((await node.anonymous.get('/health/ready').expect(503)).body.detail).toBe('the database is away');
  await node.anonymous.get('/health/live').expect(200);
  if (relay) await sensor.post('/transfer', measurement()).expect(503).expect('retry-after', '1');

  await (relay ? relay.up() : rename('away', 'counter'));
  await eventually(() => node.anonymous.get('/health/ready').expect(200));
  await eventually(() => sensor.post('/transfer', measurement()).expect(201));
  await node.stop();
});

test('the lines that are logged just before a node exits are not lost', async () => {
  const node = await startNode({ spawned: true });
  await node.stop();
  expect(node.logs).toContainEqual(expect.objectContaining({ msg: 'stopping', signal: 'SIGTERM' }));
});

test("each request is logged under its id, with the caller's text as text and without its token", async () => {
  const node = await startNode({ spawned: true });
  const client = await node.as('two\nlines\u001b[31m');
  await client.get('/private/?cursor=secret').set('x-request-id', 'trace-1').expect('x-request-id', 'trace-1');
  await client
    .get('/private/')
    .set('x-request-id', 'not "plain"')
    .expect('x-request-id', /^[\w-]+$/);
  expect(await node.logged('requestId', 'trace-1')).toMatchObject({
    path: '/private/',
    status: 400,
    caller: 'two\nlines\u001b[31m',
  });
  expect(JSON.stringify(node.logs)).not.toContain(client.token);
});

test("the readable log keeps a caller's text on its line, in any field, and lets nothing through that a terminal obeys", async () => {
  const text = 'two\nlines\r\u001b[31m\u009b\u202e';
  const program = `
    import { Environment } from './dist/platform/config/environment.js';
    import { Log } from './dist/platform/observability/log.js';
    const text = process.env.TEXT;
    new Log(new Environment(process.env)).error({ caller: text, name: text, err: new Error(text) }, 'it failed');`;
  const env = { WAYBILL_LOG_FORMAT: 'pretty', TEXT: text };
  const { stdout } = await run(process.execPath, ['--input-type=module', '-e', program], { env });
  const [entry, ...frames] = stdout.trimEnd().split('\n');
  const shown = String.raw`"two\nlines\r\u001b[31m\u{9b}\u{202e}"`;
  expect(entry.replace(/^\[.*?\] /, '')).toBe(
    `ERROR: it failed {"caller":${shown},"name":${shown},"err":{"message":${shown}}}`,
  );
  expect(frames.map((frame) => frame.slice(0, 7))).toEqual(Array(frames.length || 1).fill('    at '));
});
