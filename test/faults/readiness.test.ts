import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startMariaDb } from '../../scripts/mariadb.js';
import { prepareNode, startNode } from '../support/node.js';
import { ALICE, notarise, patterned } from '../support/samples.js';
import { eventually, reservePort } from '../support/scratch.js';
import { fillableDisk } from './infrastructure.js';

const readiness = (node) => node.anonymous.get('/health/ready');
const troubleOf = async (node) => (await readiness(node).expect(503)).body.detail;

test.each([
  ['full', 'fill', 507],
  ['read-only', 'makeReadOnly', 503],
])("a node is not ready while its objects' own disk is %s", async (_, fault, status) => {
  const [disk, node] = [fillableDisk(), await prepareNode({ env: { WAYBILL_DATABASE_URL: '' } })];
  symlinkSync(disk.folder, join(node.dataDir, 'objects'));
  const poster = await (await node.start()).as(ALICE, 'notary:public');
  await notarise(poster, patterned(10_000)).expect(200);
  await readiness(node).expect(200);

  await disk[fault]();
  expect(await eventually(() => troubleOf(node))).toBe('the object store takes no writes');
  await notarise(poster, patterned(20_000)).expect(status);
  disk.free();
  await eventually(() => readiness(node).expect(200));
  await notarise(poster, patterned(20_000)).expect(200);
});

test("a node is not ready while a table cannot grow on its database server's disk", async () => {
  const disk = fillableDisk();
  const server = await startMariaDb(disk.folder, await reservePort());
  onTestFinished(server.kill);
  const node = await startNode({ env: { WAYBILL_DATABASE_URL: server.url } });
  const sensor = await node.as('sensor', 'measurements');
  const pack = Array.from({ length: 2000 }, (_, v) => ({ n: 'x', v }));
  await readiness(node).expect(200);

  await disk.fill();
  expect((await sensor.post('/transfer', pack).expect(503)).body.errorMessage).toMatch("the database's disk is full");
  for (let asked = 0; asked < 3; asked++) expect(await troubleOf(node)).toBe("the database's disk is full");
  disk.free();
  await eventually(() => readiness(node).expect(200));
  expect((await node.operator.get('/management/measurements')).body.items).toEqual([]);
  await sensor.post('/transfer', pack).expect(201);
});
