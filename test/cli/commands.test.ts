import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt } from 'jose';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeWith } from '../support/needs.js';
import { prepareNode, run, startNode, waybill } from '../support/node.js';
import { rawConnection } from '../support/raw.js';
import { measurement } from '../support/samples.js';
import { eventually, reservePort, scratchFolder } from '../support/scratch.js';
import { CLI } from '../support/test-node.js';

const modeOf = (path) => statSync(path).mode & 0o777;

test('--version and --help answer', async () => {
  expect((await waybill(['--version'])).stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  const { stdout } = await waybill(['--help']);
  for (const command of 'serve token cert verify conformance demo migrate backup fsck rotate site'.split(' ')) {
    expect(stdout).toContain(`  ${command} `);
  }
});

test('token prints a working JWT and nothing else, and cert writes a working certificate', async () => {
  const node = await startNode({ env: { WAYBILL_ID: 'urn:other:id::1' } });
  const env = { WAYBILL_DATA_DIR: node.dataDir };
  const { stdout } = await waybill(
    ['token', '--subject', 'sensor-1', '--scope', 'measurements', '--scope', 'management', '--ttl', '90'],
    env,
  );
  expect(stdout).toMatch(/^[\w-]+\.[\w-]+\.[\w-]+\n$/);
  expect(decodeJwt(stdout).exp - decodeJwt(stdout).iat).toBeCloseTo(90, -1);
  await node.client({ token: stdout.trim() }).post('/transfer', measurement()).expect(201);

  const out = join(scratchFolder(), 'new');
  await waybill(['cert', 'sensor-1', '--out', out], env);
  await node
    .client({ cert: readFileSync(join(out, 'sensor-1.crt')), key: readFileSync(join(out, 'sensor-1.key')) })
    .get('/transfer/1')
    .expect(200);
  expect(modeOf(join(out, 'sensor-1.key'))).toBe(0o600);
});

test.each([
  [['token'], /--subject is required/],
  [['token', '--subject', 'a', '--scope', 'admin'], /The scopes are/],
  [['token', '--subject', 'a', '--ttl', '1h'], /whole number/],
  [['cert', '../escape', '--out', 'x'], /slash/],
  [['fsck'], /is not the data folder of a node/],
])('%j says what is wrong, and writes nothing', async (args, message) => {
  const cwd = scratchFolder();
  expect(await waybill(args, {}, { cwd })).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual([]);
});

describe('a wrong setting', () => {
  test.each(
    Object.entries({
      WAYBILL_PORT: '84 43',
      WAYBILL_PUBLIC_URL: 'localhost:8443',
      WAYBILL_DATABASE_URL: 'postgres://user:hunter2@127.0.0.1/db',
      WAYBILL_OBJECT_STORE_URL: 'bucket',
      WAYBILL_OUTBOUND_ALLOW: '10.0.0.0/33',
      WAYBILL_ISSUERS: '[{"issuer":"https://idp.example","scopes":["root"]}]',
      WAYBILL_CLIENT_CA: 'missing.pem',
      WAYBILL_MAX_OBJECT_SIZE: '5 gigs',
      WAYBILL_GAZETTE_SECONDS: '0',
      WAYBILL_SERVICE_REGISTRY_URL: 'https://127.0.0.1:1',
    }),
  )('%s=%s stops the node and is named', async (name, value) => {
    const node = await prepareNode({ env: { [name]: value } });
    await expect(node.start()).rejects.toThrow(new RegExp(`^${name} (?!.*hunter2)`));
  });

  test('is one line from the command, and a misspelt one is pointed out', async () => {
    const node = await startNode({ env: { WAYBILL_PROT: '1' } });
    expect(node.logs.filter(({ level }) => level === 'warn')).toMatchObject([{ name: 'WAYBILL_PROT' }]);
    expect(await waybill(['serve'], node.env)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^waybill: WAYBILL_HOST and WAYBILL_PORT .*EADDRINUSE.*\n$/),
    });
  });
});

test('migrate brings the database up to date, once', async () => {
  const { env } = await prepareNode();
  expect((await waybill(['migrate'], env)).stdout).toMatch(/^Applied Platform\d+, Transfers/);
  expect((await waybill(['migrate'], env)).stdout).toBe('The database is up to date.\n');
});

test('a running node follows a new signing key, a revocation and a new certificate', async () => {
  const node = await startNode();
  const fresh = async () =>
    node.client({ token: (await waybill(['token', '--subject', 'a'], node.env)).stdout.trim() });
  await waybill(['rotate', 'signing-key'], node.env);
  await (await fresh()).get('/private/').expect(200);
  await node.operator.get('/private/').expect(200);
  expect((await node.anonymous.get('/.well-known/jwks.json')).body.keys).toHaveLength(2);

  await waybill(['rotate', 'signing-key', '--revoke'], node.env);
  await eventually(() => node.operator.get('/private/').expect(401));
  await (await fresh()).get('/private/').expect(200);

  const fingerprint = async () => (await rawConnection(node)).socket.getPeerX509Certificate().fingerprint;
  const before = await fingerprint();
  await waybill(['rotate', 'certificate'], node.env);
  await node.logged('msg', 'serving a new certificate');
  expect(await fingerprint()).not.toBe(before);
});

test('the demo tells its story and cleans up', async () => {
  const TMPDIR = scratchFolder();
  const { code, stdout, stderr } = await waybill(['demo'], { TMPDIR }, { cwd: TMPDIR });
  expect([code, stderr, readdirSync(TMPDIR)]).toEqual([0, '', []]);
  const steady = (text) => text.replace(/localhost:\d+/g, 'localhost').replace(/Qm\w+…?/g, 'Qm');
  expect(steady(readFileSync('README.md', 'utf8'))).toContain(steady(stdout));
});

describeWith(['curl', 'sh'], 'a first start', () => {
  test('creates the data folder with private keys, and prints requests that work when pasted', async () => {
    const cwd = scratchFolder();
    const env = { PATH: process.env.PATH, WAYBILL_PORT: String(await reservePort()), WAYBILL_LOG_FORMAT: 'pretty' };
    const child = spawn(process.execPath, [CLI, 'serve', '--examples'], { cwd, env });
    onTestFinished(() => child.kill('SIGKILL'));
    let printed = '';
    child.stdout.on('data', (chunk) => (printed += chunk));
    const script = await eventually(() => /TOKEN=[^]*callback"}'/.exec(printed)[0]);

    const replies = (await run('sh', ['-c', script])).stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(replies).toMatchObject([
      { status: 'accepted' },
      { DOC_ID: 'Qmf412jQZiuVUtdgnB36FXFX7xg5V6KEbSJ4dpQuhkLyfD' },
      { start: 'manual' },
      { state: 'REQUESTED' },
    ]);
    expect(printed).toContain(`https://localhost:${env.WAYBILL_PORT}/docs`);
    await eventually(() => expect(printed).toMatch(/INFO.*POST requestTransfer/));

    const keys = join(cwd, '.waybill/keys');
    expect(readdirSync(keys).map((name) => modeOf(join(keys, name)))).toEqual(Array(5).fill(0o600));
    expect([existsSync(join(cwd, '.waybill/ca.crt')), modeOf(join(cwd, '.waybill/waybill.sqlite'))]).toEqual([
      true,
      0o600,
    ]);
  });
});
