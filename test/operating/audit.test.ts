import { createHash } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GazettePublisher } from '../../src/notary/gazette/gazette-publisher.js';
import { IntegrityCheck } from '../../src/notary/integrity-check.js';
import { AuditEntry } from '../../src/platform/audit/audit-entry.table.js';
import { digestOf } from '../../src/platform/audit/audit.js';
import { leaveNote } from '../../src/platform/audit/command-notes.js';
import { Database } from '../../src/platform/database/database.js';
import { canonical } from '../../src/platform/json/canonical.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { publish } from '../support/evidence.js';
import { offering } from '../support/negotiating.js';
import { clockAt, startNode } from '../support/node.js';
import { runSql } from '../support/sql.js';

const trail = async (node, query = '') =>
  (await node.operator.get(`/management/audit?${query}`).expect(200)).body.items;

async function faultsOf(node) {
  const faults = [];
  for await (const { text } of node.get(IntegrityCheck).gazetteFaults(() => undefined)) faults.push(text);
  return faults;
}

test('an entry says who opened a dataset to all partners, and when', async () => {
  const clock = clockAt('2027-01-04T10:00:00Z');
  const node = await startNode({ clock });
  const { datasetId, offerId } = await offering(node, { consumers: ['acme'] });
  clock.advance(60_000);
  const [alice, path] = [await node.as('alice \ud83d', 'management'), `/management/datasets/${datasetId}`];
  await alice.patch(path, { offers: [{ id: offerId, consumers: 'partners' }] }).expect(200);
  await alice.patch(path, { offers: [{ id: offerId }] }).expect(400);
  await alice.delete('/management/datasets/unknown').expect(404);
  await alice.delete(path).expect(204);

  expect(await trail(node, 'from=2027-01-04T10:00:01Z')).toMatchObject([
    {
      at: '2027-01-04T10:01:00.000Z',
      actor: 'alice \ufffd',
      operation: 'changeDataset',
      resource: `datasets/${datasetId}`,
      before: { offers: [{ consumers: ['acme'] }] },
      after: { offers: [{ consumers: 'partners' }] },
      changed: ['offers[0].consumers'],
    },
    { operation: 'removeDataset', before: { id: datasetId }, after: null },
  ]);
  expect(await trail(node, 'resource=datasets&order=newest&limit=1')).toMatchObject([{ id: 3, action: 'remove' }]);
  expect(await faultsOf(node)).toEqual([]);
});

test('a change whose entry cannot be stored is not made', async () => {
  const node = await startNode();
  await runSql(node, 'ALTER TABLE audit_entry RENAME TO audit_away');
  await expect(node.operator.post('/management/partners', { id: 'acme' })).rejects.toThrow(/500/);
  await runSql(node, 'ALTER TABLE audit_away RENAME TO audit_entry');
  await node.operator.get('/management/partners/acme').expect(404);
  await node.logged('level', 'error');
  node.logs.length = 0;
});

test('no secret is in the trail, and the change of one is', async () => {
  const node = await startNode();
  const url = 'https://user:SECRET@backend.example/?key=SECRET';
  const oauth2 = { tokenUrl: url, clientId: 'c', clientSecret: 'SECRET' };
  const source = { kind: 'http', url, headers: { 'X-Key': 'SECRET' } };
  const keys = {
    kind: 's3',
    url: 's3://bucket/a',
    endpoint: 'https://127.0.0.1:1',
    accessKeyId: 'SECRET',
    secretAccessKey: 'SECRET',
  };
  const formats = ['HttpData-PULL'];
  for (const [kind, body] of [
    ['partners', { id: 'a', jwksUri: url, authentication: { kind: 'oauth2', ...oauth2 } }],
    ['datasets', { id: 'a', formats, offers: [], source }],
    ['agreements', { id: 'a', consumerId: 'a', formats, dataset: { kind: 'http', url: 'https://b.example', oauth2 } }],
    ['destinations', { id: 'a', url: 'https://u:SECRET@127.0.0.1:1/SECRET', headers: { 'X-Key': 'SECRET' } }],
    ['webhooks', { id: 'a', url: 'https://127.0.0.1:1/SECRET', secret: `whsec_${'SECRETAA'.repeat(4)}` }],
    [
      'subscriptions',
      { id: 'a', providerId: 'b', connectorAddress: 'https://u:SECRET@127.0.0.1:1', datasetId: 'a', into: keys },
    ],
  ]) {
    await node.operator.post(`/management/${kind}`, body).expect(201);
  }
  const { code } = (await node.operator.post('/management/invitations', {}).expect(201)).body;
  await node.operator.patch('/management/destinations/a', { headers: { 'X-Key': 'SECRET2' } }).expect(200);

  const stored = JSON.stringify(await node.get(Database).findAll(AuditEntry, {}));
  expect([stored.includes('SECRET'), stored.includes(code)]).toEqual([false, false]);
  const entries = await trail({ operator: await node.as('auditor', 'management:read') });
  expect(entries).toHaveLength(8);
  expect(entries.at(-1)).toMatchObject({ changed: ['headers.X-Key'], after: { headers: { 'X-Key': '***' } } });
});

test('anyone with the entries can work out the digest that a gazette signs', async () => {
  const node = await startNode();
  await Promise.all(['a', 'b', 'c', 'd'].map((id) => node.operator.post('/management/partners', { id }).expect(201)));
  const head = (await trail(node)).reduce(
    (previous, { digest, ...fields }) =>
      createHash('sha256')
        .update(previous + canonical(fields))
        .digest('hex'),
    '',
  );
  const { job } = node.get(GazettePublisher);
  const bySchedule = () => job.runNow((run) => node.get(GazettePublisher).publish({ ...run, scheduled: true }));
  const { id } = await bySchedule();
  expect(JSON.parse((await node.anonymous.get(`/gazette/${id}/proof.json`)).text).audit_head).toBe(head);
  expect(await bySchedule()).toBeUndefined();
});

test.each([
  ["UPDATE audit_entry SET actor = 'bob' WHERE id = 2", /entry 2 has been changed/],
  ["UPDATE audit_entry SET difference = '{}' WHERE id = 5", /entry 5 has been changed/],
  ["UPDATE audit_entry SET difference = '{' WHERE id = 2", /entry 2 has been changed/],
  ["INSERT INTO audit_entry VALUES (0, 0, 'bob', NULL, 'a', 'b', '{}', 'c')", /entry 0 has been added/],
  ['DELETE FROM audit_entry WHERE id = 1', /entry 1 is missing/],
  ['DELETE FROM audit_entry WHERE id > 3', /entries 4 to 5 are missing/],
  ['new digests', /not the one that gazette 1 signed/],
])('fsck finds %s', async (sql, fault) => {
  const node = await startNode();
  for (const id of ['a', 'b', 'c']) await node.operator.post('/management/partners', { id }).expect(201);
  await publish(node);
  await node.operator.delete('/management/partners/a').expect(204);
  expect(await faultsOf(node)).toEqual([]);

  if (sql !== 'new digests') await runSql(node, sql);
  let digest;
  for (const entry of sql === 'new digests'
    ? await node.get(Database).findAll(AuditEntry, {}, { orderBy: 'id' })
    : []) {
    digest = digestOf({ ...entry, actor: 'bob' }, digest);
    await runSql(node, `UPDATE audit_entry SET actor = 'bob', digest = '${digest}' WHERE id = ${entry.id}`);
  }
  expect(await faultsOf(node)).toEqual([expect.stringMatching(fault)]);
});

test("a command's note is entered once, also after a crash, and a damaged one holds up no other", async () => {
  const node = await startNode();
  const [folder, note] = [
    new DataFolder(node.dataDir),
    { at: 5, actor: 'a@b', operation: 'waybill cert', resource: 'x' },
  ];
  await leaveNote(folder, note);
  writeFileSync(join(node.dataDir, 'audit/0.json'), '{');
  expect(await trail(node)).toMatchObject([{ actor: 'a@b', operation: 'waybill cert' }]);
  await leaveNote(folder, note);
  expect([(await trail(node)).length, readdirSync(join(node.dataDir, 'audit'))]).toEqual([1, ['0.json']]);
});
