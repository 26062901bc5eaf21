import { expect, test } from 'vitest';
import { documentPlace } from '../../src/credentials/domain/did-web.js';
import { RateLimit } from '../../src/platform/limits/rate-limit.js';
import { participant } from '../support/participant.js';
import { expectVerdicts, verdictOf, verifying } from '../support/verifying.js';

const DOCUMENT = '/.well-known/did.json';

test.each([
  ['did:web:example.com', 'example.com/.well-known/did.json'],
  ['did:web:example.com%3A8443:a:b', 'example.com:8443/a/b/did.json'],
  ['did:web:example.com:a%20b', 'example.com/a%20b/did.json'],
  ['did:web:example.com:..:other', undefined],
  ['did:web:example.com:%2e%2E:other', undefined],
  ['did:web:user%40example.com', undefined],
  ['did:web:example.com%2Fpath', undefined],
  ['did:web:example.com%3A99999', undefined],
  ['did:web:example.com#key', undefined],
  ['did:web:', undefined],
  ['did:key:z6Mk', undefined],
])('the document of %s is at %s', (did, expected) => {
  const place = documentPlace(did);
  expect(place && place.host + place.path).toBe(expected);
});

test('a DID is under the outbound policy, and plain HTTP needs its setting', async () => {
  const { node, member } = await verifying({ WAYBILL_OUTBOUND_ALLOW: 'localhost' });
  const party = await member();
  expect(verdictOf(await party.catalog())).toBe('did-unresolvable');
  await node.logged('refusal', /must lead to a public address/);
  await node.restart({ WAYBILL_OUTBOUND_ALLOW: '127.0.0.1', WAYBILL_DID_HTTP: 'off' });
  await party.catalog().expect(503);
  expect(party.server.requests).toEqual([]);
});

test('an answer that is too large, endless or moved is given up on, and its sender learns nothing of why', async () => {
  const { node, member } = await verifying({ WAYBILL_OUTBOUND_TIMEOUT_SECONDS: '0.5' });
  const padded = (bytes) => (party) => ({ body: JSON.stringify(party.document).padEnd(bytes) });
  function trickle(_, response) {
    const timer = setInterval(() => response.write(' '), 50);
    response.writeHead(200).on('close', () => clearInterval(timer));
  }
  await expectVerdicts(
    {
      'a document at the limit': [[DOCUMENT, padded(65_536)], 200],
      'a document past it': [[DOCUMENT, padded(65_537)], 'did-unresolvable'],
      'a document that trickles': [[DOCUMENT, trickle], 503],
      'a document that has moved': [
        [DOCUMENT, () => ({ status: 302, headers: { location: '/' } })],
        'did-unresolvable',
      ],
      'a page in its place': [[DOCUMENT, () => ({ body: '<html>' })], 'did-unresolvable'],
      'a large presentation': [['/presentations/query', padded(2 ** 19 + 1)], 'wallet-refused'],
      'a presentation that trickles': [['/presentations/query', trickle], 503],
      'a refusal': [['/presentations/query', () => ({ status: 401, body: 'internal words' })], 'wallet-refused'],
    },
    async ([path, answer]) => {
      const party = await member();
      party.routes[path] = (_, response) => answer(party, response);
      return party.catalog().expect(({ text }) => expect(text).not.toContain('internal words'));
    },
  );
  await node.logged('refusal', /HTTP 401: internal words$/);
});

test('a flood of strangers causes few fetches, and does not shut a member out', async () => {
  const { node, member, catalogWith } = await verifying();
  const [party, host] = [await member(), await participant()];
  await party.catalog().expect(200);

  const as = (name) => catalogWith(host.token(node.id, { iss: `${host.did}:${name}`, sub: `${host.did}:${name}` }));
  await Promise.all(Array.from({ length: 20 }, () => as('same').expect(401)));
  expect(host.server.requests.length).toBeLessThan(5);

  const began = performance.now();
  const replies = await Promise.all(Array.from({ length: 200 }, (_, name) => as(name)));
  // However long this machine takes, the limit allows 60 at once and 20 for each second.
  expect(host.server.requests.length).toBeLessThanOrEqual(65 + (performance.now() - began) / 50);
  expect(replies.filter(({ status }) => status !== 401 && status !== 503)).toEqual([]);
  await party.catalog().expect(200);
});

test('a rate limit lets its burst through, and then its rate', () => {
  const limit = new RateLimit(2, 3);
  expect([0, 0, 0, 0, 499, 1000, 1000, 1000].map((now) => limit.take(now))).toEqual([
    true,
    true,
    true,
    false,
    false,
    true,
    true,
    false,
  ]);
});
