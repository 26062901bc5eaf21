import supertest from 'supertest';
import { expect, test } from 'vitest';
import { startNode, useNode } from '../support/node.js';

const SITE = 'https://docs.example';
const node = useNode({ env: { WAYBILL_CORS_ORIGINS: 'http://localhost:3000, HTTPS://Docs.Example:443/' } });
const granted = ({ headers }) => Object.keys(headers).filter((name) => name.startsWith('access-control-'));
const preflight = (target, origin) =>
  supertest(target.url).options('/management/datasets/any').agent(target.anonymous.agent).set({
    origin,
    'access-control-request-method': 'PATCH',
    'access-control-request-headers': 'authorization,content-type',
  });

test('a listed origin may send a token, but not the credentials that its browser holds', async () => {
  const { headers } = await preflight(node, SITE).expect(204);
  expect(headers).toMatchObject({
    'access-control-allow-origin': SITE,
    'access-control-allow-methods': 'PATCH',
    'access-control-allow-headers': 'authorization,content-type',
  });
  expect(headers).not.toHaveProperty('access-control-allow-credentials');
});

test.each([
  ['/health/live', 200],
  ['/openapi/notary.json', 200],
  ['/management/datasets', 401],
  ['/nowhere', 404],
])('it can read the reply to %s, and its headers', async (path, status) => {
  const { headers } = await node.anonymous.get(path).set('origin', SITE).expect(status);
  expect(headers).toMatchObject({ 'access-control-allow-origin': SITE, 'access-control-expose-headers': '*' });
  expect(headers.vary).toContain('Origin');
});

test.each(['https://docs.example.org', 'http://docs.example', 'null'])('%s is granted nothing', async (origin) => {
  expect(granted(await preflight(node, origin))).toEqual([]);
  expect(granted(await node.anonymous.get('/health/live').set('origin', origin))).toEqual([]);
});

test('no origin is granted anything by default', async () => {
  expect(granted(await preflight(await startNode(), SITE))).toEqual([]);
});

test.each(['*', 'https://*.example', `${SITE}/site`, 'docs.example'])('%s is refused as a setting', async (origin) => {
  await expect(startNode({ env: { WAYBILL_CORS_ORIGINS: origin } })).rejects.toThrow(/^WAYBILL_CORS_ORIGINS must/);
});
