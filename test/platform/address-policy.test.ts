import { describe, expect, test } from 'vitest';
import { AddressPolicy, parseAllowance } from '../../src/platform/outbound/address-policy.js';
import { guardedLookup } from '../../src/platform/outbound/guarded-lookup.js';
import { Outbound } from '../../src/platform/outbound/outbound.js';
import { redactUrl } from '../../src/platform/outbound/urls.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';

// These are judged as text. Nothing here connects to any of them.
const allowing = (...allowed) => new AddressPolicy(allowed.map(parseAllowance));
const objection = (policy, url) => policy.objectionToUrl(new URL(url));

describe('by default', () => {
  const hosts =
    '127.0.0.1 127.1 0x7f000001 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.169.254 100.64.0.1 198.18.0.1 224.0.0.1 255.255.255.255';
  const hosts6 =
    '[::1] [::] [::ffff:10.0.0.1] [::10.0.0.1] [fe80::1] [fd00::1] [fec0::1] [64:ff9b::a00:1] [2002:a00:1::] localhost LOCALHOST. a.localhost';

  test.each(`${hosts} ${hosts6}`.split(' '))('%s is not a public address', (host) => {
    expect(objection(allowing(), `https://${host}/`)).toBe('must lead to a public address');
  });

  test.each(['93.184.216.34', '[2606:2800:220:1::1]', 'partner.example'])('%s is allowed over HTTPS only', (host) => {
    expect([objection(allowing(), `https://${host}/`), objection(allowing(), `http://${host}/`)]).toEqual([
      undefined,
      'must be an https URL',
    ]);
  });
});

test('the allow list opens its hosts and ranges, also to plain HTTP, and nothing beside them', () => {
  const policy = allowing('10.0.0.0/24', 'fd00::/8', 'Backend.Internal');
  for (const host of ['10.0.0.255', '[::ffff:10.0.0.1]', '[fd00::1]']) {
    expect(objection(policy, `http://${host}/`)).toBeUndefined();
  }
  expect(policy.objection('http:', 'backend.internal.', '192.168.0.1')).toBeUndefined();
  expect(policy.objection('https:', 'x.backend.internal', '192.168.0.1')).toBeDefined();
  expect(objection(policy, 'https://10.0.1.0/')).toBeDefined();
});

test('a name is judged by what it resolves to at each connection', async () => {
  const answers = [['93.184.216.34', '10.0.0.1'], ['169.254.169.254']];
  const lookup = guardedLookup(
    allowing(),
    async () => answers.shift().map((address) => ({ address, family: 4 })),
    'https:',
  );
  const resolve = () =>
    new Promise((done) =>
      lookup('rebinding.example', { all: true }, (error, addresses) => done(error?.message ?? addresses)),
    );
  expect([await resolve(), await resolve()]).toEqual([
    [{ address: '93.184.216.34', family: 4 }],
    'must lead to a public address',
  ]);
});

test("the policy binds callers' URLs and not the operator's, and replies are bounded", async () => {
  const outbound = (await startNode({ env: { WAYBILL_OUTBOUND_ALLOW: '' } })).get(Outbound);
  const server = await mockServer(() => ({ body: Buffer.alloc(2 ** 21) }));
  await expect(outbound.send(server.url, { trust: 'caller' })).rejects.toMatchObject({
    forbidden: true,
    connected: false,
  });
  expect(server.requests).toEqual([]);
  expect(await outbound.send(server.url, { trust: 'operator', method: 'POST' })).toMatchObject({
    ok: true,
    body: { length: 0 },
  });
});

test('a URL is shown without its credentials', () => {
  expect(redactUrl('https://user:pass@host.example/path?key=secret&token')).toBe(
    'https://host.example/path?key=***&***',
  );
});
