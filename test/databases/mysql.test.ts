import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { describeWith } from '../support/needs.js';
import { prepareNode, startNode, waybill } from '../support/node.js';
import { ALICE, docIdOf, measurement, notarise, patterned } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { valuesOf } from '../support/sharing.js';
import { mySql, mysqlProgram } from './servers.js';

const NO_TLS = ['--tls-version='];

const submit = async (node, value) =>
  (await node.as('sensor', 'measurements')).post('/transfer', measurement({ value }));
const accepts = (node, value) => eventually(async () => expect((await submit(node, value)).status).toBe(201));
const warnings = ({ logs }) => logs.filter(({ msg }) => msg.includes('will fail once its server restarts'));

describeWith(['TEST_MYSQLD'], 'on MySQL', () => {
  test('a URL without options logs in with a cold cache, at the start and after the server restarts', async () => {
    const server = await mySql();
    expect(await server.query("SELECT plugin FROM mysql.user WHERE user = 'node'")).toEqual([
      { plugin: 'caching_sha2_password' },
    ]);
    const node = await startNode({ env: { WAYBILL_DATABASE_URL: server.url } });
    await accepts(node, 1);
    await server.restart();
    await accepts(node, 2);
    await node.anonymous.get('/health/ready').expect(200);
    expect(valuesOf(await node.operator.get('/management/measurements'))).toEqual([1, 2]);
    expect(warnings(node)).toEqual([]);

    // The password is never sent to a key that nobody has vouched for, and the log says what to do.
    await server.restart(NO_TLS);
    await node.anonymous.get('/health/ready').expect(503);
    await node.logged('refusal', /needs TLS or the server's RSA key/);
  });

  test("without TLS a login needs the server's key, and one that rests on the cache draws a warning", async () => {
    const server = await mySql(NO_TLS);
    const node = await prepareNode({ env: { WAYBILL_DATABASE_URL: server.url } });
    const start = (query) => node.restart({ WAYBILL_DATABASE_URL: server.url + query });
    for (const query of [`?server-public-key-path=${server.folder}/public_key.pem`, '?get-server-public-key=true']) {
      await server.query('FLUSH PRIVILEGES');
      await expect(start('')).rejects.toThrow('add server-public-key-path or get-server-public-key=true to the URL');
      await start(query);
      await node.stop();
    }
    expect(warnings(node)).toEqual([]);
    await start('?ssl-mode=DISABLED');
    expect(warnings(node)).toHaveLength(1);
  });

  test("the manual's dump needs no rights beyond the database, and restores it, with GTIDs and primary keys demanded", async () => {
    const server = await mySql(['--gtid-mode=ON', '--enforce-gtid-consistency', '--sql-require-primary-key']);
    const node = await startNode({ env: { WAYBILL_DATABASE_URL: server.url } });
    const poster = await node.as(ALICE, 'notary:public');
    const docId = await docIdOf(notarise(poster, patterned(1000)));
    await accepts(node, 0.1 + 0.2);
    const login = ['--no-defaults', '--host=127.0.0.1', `--port=${server.port}`, '--user=node', '--password=secret'];
    const client = (program, args, input) =>
      execFileSync(mysqlProgram(program), [...login, ...args, 'waybill'], { input, stdio: 'pipe' });
    const dump = client('mysqldump', [
      '--single-transaction',
      '--hex-blob',
      '--no-tablespaces',
      '--set-gtid-purged=OFF',
    ]);

    await node.stop();
    await server.query('DROP DATABASE waybill; CREATE DATABASE waybill');
    client('mysql', [], dump);
    await node.start();
    expect(valuesOf(await node.operator.get('/management/measurements'))).toEqual([0.1 + 0.2]);
    expect((await poster.get(`/public/${docId}/`).expect(200)).bytes).toEqual(patterned(1000));
    expect((await waybill(['fsck'], node.env)).code).toBe(0);
  });
});
