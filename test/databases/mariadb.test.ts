import { chmodSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { Measurement } from '../../src/transfer-data/tables/measurement.table.js';
import { prepareNode, run, startNode } from '../support/node.js';
import { measurement } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { valuesOf } from '../support/sharing.js';
import { tcpRelay } from '../support/tcp-relay.js';
import { galeraPair, mariaDb } from './servers.js';

const submit = async (node, value = 1) =>
  (await node.as('sensor', 'measurements')).post('/transfer', measurement({ value }));
const readiness = (node) => node.anonymous.get('/health/ready');

test('TLS is as the URL asks, and an IP address is held to the certificate', async () => {
  // It is for the address alone, and not for `localhost`.
  const [ca, key] = ['cert', 'key'].map((name) => join(scratchFolder(), name));
  const subject = ['-subj', '/CN=database', '-addext', 'subjectAltName=IP:127.0.0.1'];
  expect(
    (await run('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, '-keyout', key, '-out', ca]))
      .code,
  ).toBe(0);
  // The server may run as another user.
  for (const path of [ca, key, dirname(ca), dirname(key)]) chmodSync(path, 0o755);
  const server = await mariaDb([`--ssl-cert=${ca}`, `--ssl-key=${key}`, '--require-secure-transport']);
  const node = await prepareNode({ env: { WAYBILL_DATABASE_URL: server.url } });
  const start = (query, env, url = server.url) =>
    node.restart({ WAYBILL_DATABASE_URL: url + query, WAYBILL_DATABASE_CA: '', ...env });

  await expect(start('?ssl-mode=DISABLED')).rejects.toThrow(/insecure transport|Access denied/);
  await start('');
  await start('?ssl-mode=PREFERRED');
  await start('?ssl-mode=REQUIRED');
  await start(`?sslMode=verify_identity&ssl-ca=${ca}&charset=utf8mb4`);
  await expect(start('?ssl=true')).rejects.toThrow(/verify|self-signed/);
  await expect(start('?ssl-mode=MAYBE')).rejects.toThrow('its ssl-mode must be one of DISABLED, PREFERRED, REQUIRED');
  await expect(start(`?ssl-mode=PREFERRED&ssl-ca=${ca}`)).rejects.toThrow('makes TLS optional, although a CA');
  await expect(start('?ssl-mode=PREFERRED&ssl=true')).rejects.toThrow('contradict each other');
  await expect(start('?socketPath=/x')).rejects.toThrow('it has the option "socketPath"; the options are');
  await expect(start('?ssl=false', { WAYBILL_DATABASE_CA: ca })).rejects.toThrow('it turns TLS off');

  const byName = server.url.replace('127.0.0.1', 'localhost');
  await expect(start('', { WAYBILL_DATABASE_CA: ca }, byName)).rejects.toThrow(/altnames|does not match/);
  await start('?ssl-mode=VERIFY_CA', { WAYBILL_DATABASE_CA: ca }, byName);
});

test('a server without TLS is used unless the URL demands TLS', async () => {
  const { url } = await mariaDb(['--skip-ssl']);
  const node = await startNode({ env: { WAYBILL_DATABASE_URL: url } });
  await node.restart({ WAYBILL_DATABASE_URL: `${url}?ssl-mode=PREFERRED` });
  for (const query of ['ssl-mode=REQUIRED', 'ssl-mode=VERIFY_CA', 'ssl=true']) {
    await expect(node.restart({ WAYBILL_DATABASE_URL: `${url}?${query}` })).rejects.toThrow('not support secure');
  }
});

test('after a failover, writes and reads go to the new server with nobody asking', async () => {
  const [first, second] = [
    await mariaDb(['--log-bin', '--server-id=1']),
    await mariaDb(['--server-id=2', '--read-only']),
  ];
  await second.query(
    `CHANGE MASTER TO MASTER_HOST='127.0.0.1', MASTER_PORT=${new URL(first.url).port}, MASTER_USER='root'; START SLAVE`,
  );
  const address = await tcpRelay(first.url);
  const node = await startNode({ env: { WAYBILL_DATABASE_URL: address.url } });
  await Promise.all(Array.from({ length: 20 }, () => submit(node)));
  await eventually(async () => expect(await second.query('SELECT id FROM waybill.measurement')).toHaveLength(20));

  await first.query('SET GLOBAL read_only = 1');
  expect((await submit(node)).body).toMatchObject({
    errorCode: 503,
    errorMessage: expect.stringMatching('takes no writes'),
  });
  expect((await readiness(node).expect(503)).body.detail).toBe('the database takes no writes');
  // Reads fill the pool with connections to the old server again.
  await Promise.all(Array.from({ length: 20 }, () => node.operator.get('/management/measurements').expect(200)));

  await second.query('STOP SLAVE; SET GLOBAL read_only = 0');
  address.services = [second.url];
  expect((await submit(node)).status).toBe(201);
  await readiness(node).expect(200);
  for (let read = 0; read < 12; read++) {
    expect((await node.operator.get('/management/measurements')).body.items).toHaveLength(21);
  }
});

test('a database that hangs gives 503, is used again once it answers, and does not hold up a shutdown', async () => {
  const server = await mariaDb();
  const node = await startNode({
    spawned: true,
    env: { WAYBILL_DATABASE_URL: server.url, WAYBILL_DATABASE_TIMEOUT_SECONDS: '1' },
  });
  expect((await submit(node)).status).toBe(201);
  server.freeze();
  const replies = await Promise.all([
    readiness(node),
    node.operator.get('/management/partners'),
    ...Array.from({ length: 30 }, () => submit(node)),
  ]);
  expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([503]));

  server.thaw();
  await eventually(async () => expect((await submit(node, 2)).status).toBe(201));
  await readiness(node).expect(200);
  expect(valuesOf(await node.operator.get('/management/measurements'))).toEqual([1, 2]);
  server.freeze();
  expect(await node.stop()).toBe(0);
});

test('on Galera, writes that conflict at COMMIT are made again, and a node outside its cluster gives 503', async () => {
  const servers = await galeraPair();
  const first = await startNode({ env: { WAYBILL_DATABASE_URL: servers[0].url } });
  const nodes = [first, await startNode({ replicaOf: first, env: { WAYBILL_DATABASE_URL: servers[1].url } })];
  const conflicts = async () => {
    const counts = await Promise.all(
      servers.map((server) =>
        server.query("SHOW STATUS WHERE Variable_name IN ('wsrep_local_cert_failures', 'wsrep_local_bf_aborts')"),
      ),
    );
    return counts.flat().reduce((sum, { Value }) => sum + Number(Value), 0);
  };
  const replies = [];
  for (let round = 0; round < 500 && (round < 50 || (await conflicts()) < 20); round++) {
    replies.push(...(await Promise.all(nodes.map((node) => submit(node)))));
  }
  expect(await conflicts()).toBeGreaterThanOrEqual(20);
  expect(replies.filter(({ status }) => status !== 201).map(({ text }) => text)).toEqual([]);
  expect(new Set(replies.map(({ body }) => body.transferId)).size).toBe(replies.length);
  await eventually(async () => expect(await first.get(Database).count(Measurement)).toBe(replies.length));

  await servers[0].query("SET GLOBAL wsrep_provider_options = 'gmcast.isolate=1'");
  await eventually(() => readiness(first).expect(503));
  expect((await submit(first)).status).toBe(503);
  await first.operator.get('/management/partners').expect(503);
});
