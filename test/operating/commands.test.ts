import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { expect, test } from 'vitest';
import { ConfigurationFile } from '../../src/cli/configuration/configuration-file.js';
import { KINDS } from '../../src/cli/looking/kinds.js';
import { CertificateAuthority } from '../../src/platform/keys/certificate-authority.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { agreed, offering } from '../support/negotiating.js';
import { startNode, waybill } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant, submitPack } from '../support/plant.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { SUBSCRIBING } from '../support/subscribing.js';

/** A machine with no data folder, and a token. */
async function elsewhere(node, ...scopes) {
  const cwd = scratchFolder();
  const env = {
    WAYBILL_NODE: `${node.url}/`,
    WAYBILL_TOKEN: await node.token('alice', ...scopes),
    WAYBILL_OUTBOUND_CA: node.caFile,
  };
  return Object.assign((args, more) => waybill(args, { ...env, ...more }, { cwd }), { cwd });
}

const lastEntry = async ({ operator }) => (await operator.get('/management/audit?order=newest')).body.items[0];

test('the kinds are the collections of the contract, and a reader may list each', async () => {
  const reader = await (await startNode()).as('reader', 'management:read');
  expect(KINDS.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['audit', 'datasets', 'measurements', 'troubles']),
  );
  for (const { list } of KINDS) expect((await reader.get(list.path).expect(200)).body.items, list.path).toEqual([]);
});

test('ls and show work from another machine, across pages, and keep a text from steering the terminal', async () => {
  const node = await startNode();
  const run = await elsewhere(node, 'management:read');
  await offering(node, {}, { id: 'reports', title: 'one\u001b[2J\ntwo' });
  await node.operator.post('/management/partners', { id: 'did:web:a%3A1/b' }).expect(201);
  await submitPack(node, [...Array(1001).keys()]);

  expect((await run(['ls', 'dataset'])).stdout).toMatch(
    /^id +title +offers.consumers\nreports {2}one\ufffd\[2J\ufffdtwo +partners\n$/,
  );
  expect(JSON.parse((await run(['ls', 'measurements', 'sensorId=meter', '--json'])).stdout)).toHaveLength(1001);
  expect((await run(['ls', 'measurements'])).stderr).toMatch(/first 1000/);
  expect(JSON.parse((await run(['show', 'partners', 'did:web:a%3A1/b', '--json'])).stdout).id).toBe('did:web:a%3A1/b');
  expect((await run(['show', 'audit', '1'])).stdout).toMatch(/^after.offers\[0\].consumers +partners$/m);
  for (const [args, why, env] of [
    [['ls', 'things'], /The kinds are agreements, audit/],
    [['ls', 'transfers', 'sate=1'], /no filter of transfers.*state/],
    [['show', 'datasets', 'other'], /no such dataset/],
    [['export'], /lacks the scope management/],
    [['ls', 'audit'], /set WAYBILL_TOKEN/, { WAYBILL_TOKEN: '' }],
    [['ls', 'audit'], /certificate is not accepted/, { WAYBILL_OUTBOUND_CA: '' }],
    [['ls', 'audit'], /unencrypted/, { WAYBILL_NODE: 'http://node.invalid' }],
  ]) {
    expect(await run(args, env)).toMatchObject({ code: 1, stderr: expect.stringMatching(why) });
  }
  expect(readdirSync(run.cwd)).toEqual([]);
});

test('status exits with 0 for a sound node, 1 for a trouble, and 2 if it cannot ask', async () => {
  const node = await startNode();
  const run = await elsewhere(node, 'management:read');
  expect(await run(['status'])).toMatchObject({ code: 0, stdout: expect.stringMatching(/^OK: urn/) });
  const { addDestination, submit } = await plant(node);
  await addDestination({ id: 'historian', url: 'https://127.0.0.1:1' });
  await submit();
  await eventually(async () => expect((await node.operator.get('/management/troubles')).body.items).toHaveLength(1));
  expect(await run(['status'])).toMatchObject({ code: 1, stdout: expect.stringMatching(/destination historian/) });
  expect(await run(['status'], { WAYBILL_TOKEN: 'wrong' })).toMatchObject({
    code: 2,
    stdout: expect.stringMatching(/not accept WAYBILL_TOKEN/),
  });
  await node.stop();
  const { code, stdout } = await run(['status', '--json']);
  expect([code, JSON.parse(stdout).status]).toEqual([2, 'down']);
});

test('a command says that a node speaks no TLS, where it expects that', async () => {
  const node = await startNode({ env: { WAYBILL_TLS: 'off' } });
  const env = { WAYBILL_NODE: node.url.replace('http:', 'https:'), WAYBILL_TOKEN: node.operator.token };
  expect(await waybill(['status'], env)).toMatchObject({
    code: 2,
    stdout: expect.stringMatching(/does not speak TLS/),
  });
});

test('the other commands work with a token too, as its subject, and without one as the user', async () => {
  const { provider, consumer } = await startPair({ provider: { env: SUBSCRIBING } });
  const [run, fetching] = [
    await elsewhere(provider, 'management', 'notary:private', 'measurements'),
    await elsewhere(consumer, 'management'),
  ];
  writeFileSync(join(run.cwd, 'a.csv'), 'time,sensorId,temperature (Cel)\n2026-01-01T00:00:00Z,s,1\n');
  expect((await run(['import', 'a.csv'])).stdout).toMatch(/Stored 1 measurement as the system alice/);
  expect((await run(['share', 'reports'])).stderr).toMatch(/absolute path/);
  expect(await run(['share', 'a.csv'])).toMatchObject({ code: 0 });
  expect(await lastEntry(provider)).toMatchObject({ actor: 'alice', resource: 'datasets/a.csv' });

  const get = ['get', 'a.csv', '--from', provider.url, '--yes', '--out'];
  expect((await fetching([...get, `${fetching.cwd}/`])).stderr).toMatch(/run this on its machine/);
  expect(await fetching([...get, 'b.csv'])).toMatchObject({ code: 0 });
  await waybill([...get, join(fetching.cwd, 'c.csv')], { ...consumer.env, SUDO_USER: 'bob' });
  const { items } = (await consumer.operator.get('/management/audit?operation=fetchData')).body;
  expect(items.map(({ actor }) => actor)).toEqual(['alice', `bob@${hostname()}`]);
  expect([readdirSync(run.cwd), readdirSync(fetching.cwd)]).toEqual([['a.csv'], ['b.csv', 'c.csv']]);
});

test("apply takes the manual's file, shows a difference, and names the line of each mistake", async () => {
  const [root, folder] = [scratchFolder(), scratchFolder()];
  const node = await startNode({ env: { WAYBILL_FOLDERS: root } });
  const manual = /```yaml\n(partners:.*?)```/s.exec(readFileSync('docs/service.md', 'utf8'))[1];
  const text = manual.replaceAll('/srv', root).replace(/https:\/\/[\w.]+/g, 'https://127.0.0.1:1');
  mkdirSync(join(folder, 'secrets'));
  writeFileSync(join(folder, 'secrets/erp'), `whsec_${'A'.repeat(32)}\r\n`);
  const apply = (content, flags = [], env = { HISTORIAN_TOKEN: 'hidden' }) => {
    writeFileSync(join(folder, 'waybill.yaml'), content);
    return waybill(['apply', join(folder, 'waybill.yaml'), ...flags], { ...node.env, ...env });
  };
  const lineOf = (words) => text.split('\n').findIndex((line) => line.includes(words)) + 1;

  expect((await apply(text, [], {})).stderr).toContain(
    `line ${lineOf('HISTORIAN')}: destinations[0].headers.Authorization needs the variable HISTORIAN_TOKEN`,
  );
  const faulty = await apply(text.replace('consumers:', 'consumer:').replace(`${root}/incoming`, '/etc'));
  expect(faulty.code).toBe(1);
  expect(faulty.stderr.match(/line \d+/g)).toEqual([`line ${lineOf('consumers:')}`, `line ${lineOf('into:')}`]);
  expect(await lastEntry(node)).toBeUndefined();

  const first = await apply(text);
  expect([first.stdout.includes('hidden'), first.stdout]).toEqual([false, expect.stringMatching(/Made 5 changes/)]);
  expect((await apply(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'))).stdout).toBe(
    'No changes. 5 items matched already.\n',
  );
  expect(
    (await apply(text.replace(/consumers: .*/, 'consumers: partners'), ['--dry-run'], { HISTORIAN_TOKEN: 'new' }))
      .stdout,
  ).toBe(
    [
      '~ datasets/reports',
      '    offers[0].consumers: ["urn:unregistered:example::customer"] -> "partners"',
      '~ destinations/historian',
      '    headers.Authorization: another secret',
      'Would make 2 changes. 3 items matched already.\n',
    ].join('\n'),
  );
});

test('apply says who still gets a dataset that the file takes away, and that a folder is missing', async () => {
  const pair = await startPair({ provider: { env: SUBSCRIBING } });
  await agreed(pair, {}, { id: 'old', source: { kind: 'measurements' } });
  const [file, source] = [join(scratchFolder(), 'a.json'), { kind: 'folder', path: join(scratchFolder(), 'typo') }];
  writeFileSync(file, JSON.stringify({ datasets: [{ id: 'new', formats: ['HttpData-PULL'], offers: [], source }] }));
  const { stderr } = await waybill(['apply', file, '--prune', '--dry-run'], pair.provider.env);
  expect(stderr).toMatch(/still gets old.*waybill unshare old --partner .*\n.*typo", which does not exist/);
});

test.each([
  ['', /line 1: the file is empty/],
  ['- a', /line 1: the file is no mapping/],
  ['webhooks:\n\t- id: a', /line 2: Tabs/],
  ['webhooks: []\nwebhooks: []', /line 2: Map keys must be unique/],
  ['webhooks: []\n---\ndatasets: []', /line 2: the file must be one document/],
  ['webhooks:\n  - secret: ***', /line 2: a value that begins with \* needs quotes/],
  ['webhooks:\n  - secret: !vault abc', /line 2: Unresolved tag/],
  ['webhooks:\n  - { id: a, url: ${URL} }', /line 2: a reference inside/],
  ['webhooks: &a\n  - *a', /line 1/],
  ['{ "webhooks": [\n{ "url": "${a b}" }] }', /line 2: webhooks\[0\].url has a reference that is not/],
  ['webhooks:\n  - id: a\n    secret: ${file:none}', /line 3: .* cannot be read \(ENOENT\)/],
])('the file %j is refused with its line', async (text, why) => {
  const path = join(scratchFolder(), 'waybill.yaml');
  writeFileSync(path, text);
  await expect(ConfigurationFile.read(path).then((file) => file.content())).rejects.toThrow(why);
});

test('token warns where it makes new keys, and the trail shows who made a token', async () => {
  const [node, args] = [await startNode(), ['token', '--subject', 'carol', '--scope', 'management']];
  const cwd = scratchFolder();
  for (const why of [/no keys, so new ones.*WAYBILL_DATA_DIR/, /no node has run.*WAYBILL_DATA_DIR/]) {
    expect(await waybill(args, {}, { cwd })).toMatchObject({ code: 0, stderr: expect.stringMatching(why) });
  }
  const { stdout, stderr } = await waybill(args, { ...node.env, SUDO_USER: 'bob' });
  await node.client({ token: stdout.trim() }).post('/management/partners', { id: 'a' }).expect(201);
  const { items } = (await node.operator.get('/management/audit')).body;
  const { credentialId } = items.find(({ actor }) => actor === 'carol');
  expect([stderr, items.find(({ resource }) => resource === `tokens/${credentialId}`).actor]).toEqual([
    '',
    `bob@${hostname()}`,
  ]);

  for (const command of ['rotate signing-key', 'rotate certificate', 'init', 'console']) {
    await waybill(command.split(' '), node.env);
    expect((await lastEntry(node)).operation).toBe(`waybill ${command}`);
  }
});

test('SIGHUP brings a renewed certificate, and a broken one leaves the earlier in place', async () => {
  const [issuer, file] = [
    await CertificateAuthority.open(new DataFolder(scratchFolder())),
    join(scratchFolder(), 'server.pem'),
  ];
  async function renew() {
    const { key, cert } = await issuer.renewServer('https://localhost');
    writeFileSync(file, key + cert);
    return new X509Certificate(cert).fingerprint256;
  }
  await renew();
  const node = await startNode({ spawned: true, env: { WAYBILL_TLS_CERT: file, WAYBILL_TLS_KEY: file } });
  async function servedAfter(message) {
    node.child.kill('SIGHUP');
    await node.logged('msg', message);
    const socket = connect({ host: '127.0.0.1', port: node.port, servername: 'localhost', ca: issuer.certificate });
    await once(socket, 'secureConnect');
    const { fingerprint256 } = socket.getPeerCertificate();
    socket.destroy();
    return fingerprint256;
  }
  const renewed = await renew();
  expect(await servedAfter(/^reloaded the certificate/)).toBe(renewed);
  writeFileSync(file, 'half a file');
  expect(await servedAfter(/could not be reloaded/)).toBe(renewed);
});
