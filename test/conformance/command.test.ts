import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SUITES } from '../../src/conformance/runner.js';
import { mockServer } from '../support/mock-server.js';
import { run, waybill } from '../support/node.js';
import { reservePort, scratchFolder } from '../support/scratch.js';
import { useSubject } from './subject.js';

const { node, settings } = useSubject({ pending: false });

const conformance = (...args) => conformanceWith({}, ...args);

async function conformanceWith(env, ...args) {
  const junit = join(scratchFolder(), 'reports/junit.xml');
  const outcome = await waybill(['conformance', ...args, '--junit', junit], env);
  return { ...outcome, xml: () => readFileSync(junit, 'utf8') };
}

const target = () => ['--url', node.url, '--ca', node.caFile, '--token', settings.notary.token];

test('a run in which no check fails exits 0, and reports each check in the terminal and as JUnit', async () => {
  const { code, stdout, xml } = await conformance('transfer-data', ...target());
  const total = SUITES['transfer-data'].checks.length;

  expect(code).toBe(0);
  expect(stdout).toMatch(/^PASS +transfer-data.created +A valid measurement gets 201$/m);
  expect(stdout).toMatch(/^SKIP +transfer-data.cancel .*\n +the measurement is already completed/m);
  expect(stdout).toContain(`${total - 2} passed, 0 failed, 2 skipped`);
  expect(xml()).toContain(`<testsuite name="transfer-data" tests="${total}" failures="0" errors="0" skipped="2">`);
  expect(xml().match(/<testcase /g)).toHaveLength(total);
  expect(xml()).toMatch(/name="transfer-data.cancel: [^>]+><skipped message="the measurement is already/);
});

test('--list prints each check with its rule and needs no server, which a run does', async () => {
  const listed = async (suite) => (await conformance(suite, '--list')).stdout.trimEnd().split('\n');
  const rules = Object.values(SUITES).flatMap(({ checks }) => checks.map(({ id, rule }) => [id, rule]));
  expect((await listed('all')).map((line) => /^(\S+) +(.+)/.exec(line).slice(1))).toEqual(rules);
  expect(await listed('notary')).toHaveLength(SUITES.notary.checks.length);
  expect(await conformance('catalog')).toMatchObject({ code: 2, stderr: expect.stringContaining("'--url <url>'") });
});

test("a failed check exits 1, and the server's text stays text and gives no token away", async () => {
  const { url } = await mockServer(({ headers }) => ({
    status: 500,
    body: `\x1b[2J\x9b\0\u202e\uffff\nPASS "]]></failure><b>& ${headers.authorization}`,
  }));
  const only = ['--only', 'transfer-data.echo'];
  const { code, stdout, xml } = await conformance('transfer-data', '--url', url, '--token', 's3cret', ...only);
  const spelt = String.raw`\u{1b}[2J\u{9b}\u{0}\u{202e}\u{ffff}\u{a}PASS `;

  expect(code).toBe(1);
  expect(stdout).toContain(`${spelt}"]]></failure><b>& Bearer [token]\n`);
  expect(xml()).toContain('tests="1" failures="1"');
  expect(xml()).toContain(`${spelt}&#34;]]&#62;&#60;/failure&#62;&#60;b&#62;&#38; Bearer [token]</failure>`);
  expect(stdout + xml()).not.toContain('s3cret');
});

test('a run in which nothing passed is no success, and --fail-on-skip fails a skip beside a pass', async () => {
  const skipping = ['transfer-data', ...target(), '--only', 'transfer-data.cancel'];
  const empty = await conformance(...skipping);
  expect(empty).toMatchObject({ code: 2, stderr: expect.stringContaining('nothing passed') });
  expect(empty.xml()).toContain('errors="1" skipped="1"');

  const strict = await conformance(...skipping, '--only', 'transfer-data.echo', '--fail-on-skip');
  expect(strict).toMatchObject({ code: 1, stdout: expect.stringMatching(/^FAIL .*cancel.*\n +skipped: the meas/m) });
  expect(strict.xml()).toContain('tests="2" failures="1" errors="0" skipped="0"');
});

test('all takes tokens from the environment, skips a suite that lacks an option, and goes on after one that cannot run', async () => {
  const env = {
    WAYBILL_CONFORMANCE_TOKEN: settings.catalog.token,
    WAYBILL_CONFORMANCE_NOTARY_TOKEN: settings.notary.token,
  };
  const only = ['catalog.dataset', 'negotiations.read', 'transfers.read', 'notary.post-public'].flatMap((id) => [
    '--only',
    id,
  ]);
  const options = ['--url', node.url, '--ca', node.caFile, '--dataset', 'none', '--network', node.id, ...only];
  const { code, stdout, stderr, xml } = await conformanceWith(env, 'all', ...options);

  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/cannot run negotiations: .*--dataset/) });
  expect(stdout).toMatch(/^SKIP +transfers.read .*\n +it needs --agreement$/m);
  expect(stdout).toContain('all: 2 passed, 0 failed, 1 skipped; 1 of the suites could not run');
  expect(xml().match(/(?<=<testsuite name=")[^"]+/g)).toEqual(['catalog', 'negotiations', 'transfers', 'notary']);
});

test("neither the operator's token nor a link to another origin takes a token elsewhere", async () => {
  const elsewhere = await mockServer();
  const { url, requests } = await mockServer(() => ({
    body: {},
    headers: { link: `<${elsewhere.url}/>; rel="next"` },
  }));
  const { stdout } = await conformanceWith({ WAYBILL_TOKEN: 'own' }, 'catalog', '--url', url, '--only', 'catalog.next');
  expect(stdout).toMatch(/^SKIP .*\n +the token goes nowhere but below --url/);
  expect([elsewhere.requests, requests.flatMap(({ headers }) => headers.authorization ?? [])]).toEqual([[], []]);
});

describe('a run that cannot go ahead exits 2', () => {
  const notPem = join(scratchFolder(), 'empty.pem');
  writeFileSync(notPem, '');

  test.each([
    ['an unreachable server', async () => ['--url', `https://127.0.0.1:${await reservePort()}`], /ECONNREFUSED/],
    ['an untrusted server certificate', () => ['--url', node.url], /certificate/],
    ['a file that is not there', () => [...target(), '--ca', `${notPem}.missing`], /--ca cannot be read/],
    ['a file that is not PEM', () => [...target(), '--cert', notPem], /--cert cannot be read/],
    ['a certificate without its key', () => [...target(), '--cert', node.caFile], /given together/],
    ['an unknown check', () => [...target(), '--only', 'nothing'], /no check of/],
  ])('for %s, which JUnit shows as an error', async (_, args, reason) => {
    const { code, stdout, stderr, xml } = await conformance('transfer-data', ...(await args()));
    expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(reason) });
    expect(xml()).toContain('tests="1" failures="0" errors="1"');
  });

  test.each([
    ['an unknown suite', () => ['catalogue', ...target()], /Allowed choices/],
    ['a missing URL', () => ['transfer-data'], /--url/],
    ['a URL without a scheme', () => ['transfer-data', '--url', 'localhost'], /http or https/],
    ['a missing agreement', () => ['transfers', ...target()], /requires --agreement/],
    ['a missing dataset', () => ['negotiations', ...target()], /requires --dataset/],
    ['a dataset that is not offered', () => ['negotiations', ...target(), '--dataset', 'none'], /must offer --dataset/],
    ['a missing network', () => ['notary', ...target()], /requires --network/],
    [
      'a callback port that is taken',
      () => ['transfers', ...target(), '--agreement', 'auto', '--listen', `127.0.0.1:${node.port}`],
      /--listen cannot be used/,
    ],
  ])('for %s', async (_, args, reason) => {
    expect(await conformance(...args())).toMatchObject({ code: 2, stderr: expect.stringMatching(reason) });
  });
});

test('the script passes every check against a node of its own, and leaves nothing behind', async () => {
  const env = { TMPDIR: scratchFolder() };
  const { code, stdout } = await run(process.execPath, [join(import.meta.dirname, '../../scripts/conformance.js')], {
    env,
  });
  expect(code).toBe(0);
  for (const [name, { checks }] of Object.entries(SUITES)) {
    expect(stdout).toContain(`${name}: ${checks.length} passed, 0 failed, 0 skipped`);
  }
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});
