import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SUITES } from '../../src/conformance/runner.js';
import { authority } from '../support/node.js';
import { BREAKAGES } from './breakages.js';
import { proxyTo } from './proxy.js';
import { exceptions, useSubject } from './subject.js';

const idsOf = (suite) => SUITES[suite].checks.map(({ id }) => id);
const IDS = Object.keys(SUITES).flatMap(idsOf);

const { node, check, checkOne } = useSubject();

describe.each(Object.keys(SUITES))('%s', (suite) => {
  test('Waybill passes every check, and again through a proxy that changes nothing', async () => {
    for (const url of [node.url, await proxyTo(node)]) {
      const results = await check(suite, { url });
      expect(exceptions(results)).toEqual({});
      expect(results.map(({ id }) => id)).toEqual(idsOf(suite));
    }
  });
});

test('Waybill passes transfer-data with a client certificate in place of a token', async () => {
  const certificate = await authority.issueClient('gateway', 1);
  expect(exceptions(await check('transfer-data', { token: undefined, certificate }))).toEqual({});
});

test('a run leaves no transfer open', async () => {
  await check('transfers', { only: ['transfers.read', 'transfers.suspend', 'transfers.invalid-requested'] });
  const { items } = (await node.operator.get('/management/transfers').expect(200)).body;
  expect(items.length).toBeGreaterThan(2);
  expect(items.filter(({ state }) => !['COMPLETED', 'TERMINATED'].includes(state))).toEqual([]);
});

test.each(Object.keys(BREAKAGES))('%s fails when its rule is broken', async (id) => {
  const [breakage, complaint] = BREAKAGES[id];
  const result = await checkOne(id, { url: await proxyTo(node, breakage) });
  expect(result).toMatchObject({ verdict: 'fail', detail: expect.stringMatching(complaint) });
});

test('every check has its own id, and a breakage', () => {
  expect(Object.keys(BREAKAGES).sort()).toEqual(IDS.toSorted());
});

test('coverage.md maps a requirement to every check, and to no check that does not exist', () => {
  const mapping = readFileSync(new URL('coverage.md', import.meta.url), 'utf8');
  const named = [...mapping.matchAll(/`((?:catalog|negotiations|transfers|transfer-data|notary)\.[a-z-]+)`/g)];
  expect(new Set(named.map(([, id]) => id))).toEqual(new Set(IDS));
});
