import { cpSync, readdirSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { WriteBatch } from '../../src/platform/database/write-batch.js';
import { withHeartbeat } from '../../src/platform/jobs/lease.js';
import { Scheduler } from '../../src/platform/jobs/scheduler.js';
import { Lifecycle } from '../../src/platform/lifecycle.js';
import { openNode } from '../../src/waybill.js';
import { gate } from '../support/mock-server.js';
import { prepareNode, startNode, useNode } from '../support/node.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { dataSourceOf, runSql } from '../support/sql.js';

describe('the database', () => {
  const node = useNode();

  test('commits concurrent writes apart, so that one that fails takes no other with it', async () => {
    const database = node.get(Database);
    const effects = [];
    const write = (index) =>
      database.write(async (tx) => {
        await tx.increment('shared', 1);
        tx.afterCommit(() => effects.push(index));
        if (index % 2) throw new Error('no');
      });
    await Promise.allSettled(Array.from({ length: 10 }, (_, index) => write(index)));
    expect([await database.counter('shared'), effects.sort()]).toEqual([5, [0, 2, 4, 6, 8]]);
  });

  test('shows a write to nobody before its commit', async () => {
    const database = node.get(Database);
    await database.write(async (tx) => {
      await tx.increment('hidden', 1);
      expect(await database.counter('hidden')).toBe(0);
    });
  });

  test('refuses more than a batch can queue, and takes more once that is written', async () => {
    const [begun, slow] = [gate(), gate()];
    const batch = new WriteBatch(node.get(Database), (_, items) => (begun.open(), slow.passed.then(() => items)));
    void batch.add('first');
    await begun.passed;
    setImmediate(slow.open);
    const outcomes = await Promise.allSettled(Array.from({ length: 11 }, (_, item) => batch.add(item, 10_000)));
    expect(outcomes.map(({ value, reason }) => value ?? reason.status)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 429]);
    expect(await batch.add('more')).toBe('more');
  });

  test('has the very columns that the entities have', async () => {
    const dataSource = dataSourceOf(node);
    const runner = dataSource.createQueryRunner();
    for (const { tableName, columns } of dataSource.entityMetadatas) {
      const describeAll = (list) =>
        list.map(({ name, databaseName = name, isNullable }) => `${databaseName} ${isNullable}`).sort();
      expect(describeAll((await runner.getTable(tableName)).columns), tableName).toEqual(describeAll(columns));
    }
    await runner.release();
  });
});

test('a node refuses a database that a later release has migrated', async () => {
  const node = await startNode();
  await runSql(node, "INSERT INTO migrations (timestamp, name) VALUES (1900000000000, 'Later1900000000000')");
  await expect(node.restart()).rejects.toThrow('migrated by a later release');
});

test("a node refuses a database that was made with another node's keys", async () => {
  const node = await startNode();
  await node.stop();
  const copy = scratchFolder();
  cpSync(node.dataDir, copy, { recursive: true });
  rmSync(`${copy}/keys`, { recursive: true });
  await expect(node.start({ WAYBILL_DATA_DIR: copy })).rejects.toThrow(/^WAYBILL_DATA_DIR holds other keys/);
});

test('replicas can start and migrate at the same moment, and end up with the same keys', async () => {
  const first = await prepareNode({ spawned: true });
  const replicas = [
    first,
    await prepareNode({ spawned: true, replicaOf: first }),
    await prepareNode({ spawned: true, replicaOf: first }),
  ];
  await Promise.all(replicas.map((replica) => replica.start()));
  const keys = await Promise.all(replicas.map(async ({ anonymous }) => (await anonymous.get('/gazette/key')).text));
  expect(new Set(keys).size).toBe(1);
  const migrations = readdirSync('src', { recursive: true }).filter((path) => /migrations.\d/.test(path));
  expect(replicas.flatMap(({ logs }) => logs.filter(({ msg }) => msg === 'migrated'))).toHaveLength(migrations.length);
});

test('a scheduled job runs on one replica at a time, once an interval, and the other takes over', async () => {
  const { env } = await prepareNode();
  const [runs, release, nodes] = [[], gate(), []];
  for (const name of ['a', 'b']) {
    const node = await openNode({ variables: { ...env, WAYBILL_LOG_LEVEL: 'silent' } });
    node.get(Scheduler).every('test', 50, async () => {
      runs.push({ name, at: Date.now() });
      await release.passed;
    });
    nodes.push(node);
  }
  try {
    for (const node of nodes) node.get(Lifecycle).start();
    await eventually(() => expect(runs).toHaveLength(1));
    await new Promise((resolve) => setTimeout(resolve, 300));
    expect(runs).toHaveLength(1);
    release.open();
    await eventually(() => expect(runs.length).toBeGreaterThan(5));
    await nodes[runs.at(-1).name === 'a' ? 0 : 1].close();
    const before = runs.length;
    await eventually(() => expect(runs.length).toBeGreaterThan(before));
    for (const [index, { at }] of runs.slice(1).entries()) expect(at - runs[index].at).toBeGreaterThanOrEqual(50);
  } finally {
    await Promise.all(nodes.map((node) => node.close()));
  }
});

test('a lease whose renewal hangs is lost when it runs out', async () => {
  const lost = new AbortController();
  await withHeartbeat(
    30,
    () => gate().passed,
    lost,
    () => new Promise((resolve) => lost.signal.addEventListener('abort', resolve)),
  );
  expect(lost.signal.reason.message).toBe('the lease was lost');
});
