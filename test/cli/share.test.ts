import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWith } from '../support/needs.js';
import { startNode, useNode, waybill } from '../support/node.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { prefixWith, reading } from '../support/shared-files.js';

const node = useNode();
const cwd = realpathSync(scratchFolder());
const share = (args, env) => waybill(['share', ...args], { ...node.env, ...env }, { cwd });
const published = async (id) => (await node.operator.get(`/management/datasets/${id}`).expect(200)).body;
const indexed = (id, files) =>
  eventually(async () => {
    const { items } = (await node.operator.get('/management/sources')).body;
    expect(items.find(({ datasets }) => datasets.includes(id))).toMatchObject({ files });
  });

test('share publishes a folder with no restart, and running it again changes only what the flags name', async () => {
  mkdirSync(join(cwd, 'Daily réports'));
  for (const name of ['a.csv', 'b.log']) writeFileSync(join(cwd, 'Daily réports', name), name);
  expect(await share(['./Daily réports/', '--exclude', '*.log', '--settle', '0'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(
      `Every partner[^]*\n  waybill subscribe Daily-reports --from ${node.url} --into PLACE\n$`,
    ),
  });
  await indexed('Daily-reports', 1);

  expect(await share(['Daily réports', '--with', 'did:web:a', '--with', 'did:web:b'])).toMatchObject({
    stdout: expect.stringContaining('It is offered only to did:web:a and did:web:b'),
    stderr: expect.stringContaining('did:web:a is not a registered partner'),
  });
  expect(await share(['Daily réports'])).toMatchObject({ code: 0 });
  expect(await published('Daily-reports')).toMatchObject({
    formats: ['HttpData-PULL'],
    source: { kind: 'folder', path: join(cwd, 'Daily réports'), exclude: ['*.log'], settleSeconds: 0 },
    offers: [{ consumers: ['did:web:a', 'did:web:b'] }],
  });
  expect((await share(['.', '--id', 'Daily-reports'])).stderr).toContain('shares something else');
});

test('--with members or partners means all of them, and goes with no id', async () => {
  writeFileSync(join(cwd, 'all.txt'), 'all');
  for (const consumers of ['members', 'partners']) {
    expect(await share(['all.txt', '--with', consumers])).toMatchObject({ code: 0, stderr: '' });
    expect((await published('all.txt')).offers).toMatchObject([{ consumers }]);
  }
  expect((await share(['all.txt', '--with', 'members', '--with', 'did:web:a'])).stderr).toContain('no other --with');
});

test('--with members keeps the credential that an offer asks of them', async () => {
  const issuers = JSON.stringify([{ id: 'did:web:issuer.example', types: ['MembershipCredential', 'Auditor'] }]);
  const member = await startNode({ env: { WAYBILL_ID: 'did:web:plant.example', WAYBILL_DCP_ISSUERS: issuers } });
  writeFileSync(join(cwd, 'books.txt'), 'books');
  const shareWith = (whom) => waybill(['share', 'books.txt', '--with', whom], member.env, { cwd });
  const [at, offer] = ['/management/datasets/books.txt', { id: 'audit', consumers: 'members', credential: 'Auditor' }];
  await shareWith('members');
  await member.operator.patch(at, { offers: [offer] }).expect(200);
  expect(await shareWith('members')).toMatchObject({ code: 0 });
  expect((await member.operator.get(at)).body.offers).toMatchObject([offer]);
  expect(await shareWith('partners')).toMatchObject({ code: 0 });
  expect((await member.operator.get(at)).body.offers[0]).not.toHaveProperty('credential');
});

test('share sets properties, keeps those that it does not name, and removes an empty one', async () => {
  writeFileSync(join(cwd, 'twin.json'), '{}');
  const setting = (...given) => share(['twin.json', ...given.flatMap((text) => ['--property', text])]);
  expect(await setting('dct:type=cx-taxo:Submodel', 'note=x')).toMatchObject({ code: 0 });
  expect(await setting('cx-common:version=3.0', 'note=')).toMatchObject({ code: 0 });
  expect((await published('twin.json')).properties).toEqual({
    'dct:type': { '@id': 'cx-taxo:Submodel' },
    'cx-common:version': '3.0',
  });
});

test('a single file keeps its name and type, and sharing it again stores nothing more', async () => {
  writeFileSync(join(cwd, 'Q1 ü.pdf'), 'report');
  for (let round = 0; round < 2; round++) expect(await share(['Q1 ü.pdf', '--id', 'q1'])).toMatchObject({ code: 0 });
  const { source } = await published('q1');
  expect((await node.operator.get(`/management/notarisations?search=${source.docId}`)).body.items).toHaveLength(1);
  for (const dataset of [source, { kind: 'object', docId: source.docId }]) {
    const { client, path } = await reading(node, dataset);
    const reply = await client.get(path).expect(200).expect('content-type', 'application/pdf');
    expect([reply.text, reply.headers['content-disposition']]).toEqual([
      'report',
      expect.stringContaining('Q1%20%C3%BC.pdf'),
    ]);
  }
});

test('share names what is wrong with its arguments', async () => {
  for (const [args, cause] of [
    [['nothing'], 'does not exist'],
    [[join(node.dataDir, 'ca.crt')], "the node's data folder"],
    [['.', '--endpoint', node.url], '--endpoint does not apply'],
    [['.', '--id', 'a b'], '--id must'],
  ]) {
    expect(await share(args)).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
  }
});

describeWith(['TEST_S3_URL'], 'share with a prefix', () => {
  test('takes its keys from the environment, and says when they are wrong', async () => {
    const { source, env } = await prefixWith({ a: 'one' });
    const keys = { AWS_ACCESS_KEY_ID: env.AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY: env.AWS_SECRET_ACCESS_KEY };
    const args = [`${source.url}/`, '--endpoint', source.endpoint];
    expect((await share(args, { ...keys, AWS_SECRET_ACCESS_KEY: 'wrong' })).stderr).toContain('SignatureDoesNotMatch');
    expect(await share(args, keys)).toMatchObject({ code: 0 });
    await indexed('out', 1);
  });
});
