import { expect, test } from 'vitest';
import { describeErrorReply } from '../../src/platform/outbound/error-replies.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { measurement } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

const said = (body, secrets = []) => describeErrorReply({ status: 400, body: Buffer.from(body), secrets });

test.each([
  ['nothing', '', 'HTTP 400'],
  ['plain text', 'no such\r\n  queue\u001b[2J', 'HTTP 400: no such queue [2J'],
  ['a DSP error', '{"code":"x","reason":["one",{"two":2}]}', 'HTTP 400: one; {"two":2}'],
  ['an OAuth 2 error', '{"error":"invalid_client","error_description":"who?"}', 'HTTP 400: invalid_client; who?'],
  ['other JSON', '[{"path":"value"}]', 'HTTP 400: [{"path":"value"}]'],
  ['null', 'null', 'HTTP 400: null'],
  ['a page', '<html><style>p{}</style><h1>Too large</h1><hr>nginx</html>', 'HTTP 400: Too large nginx'],
  ['bytes', Buffer.from([0x1f, 0x8b, 0, 1]), 'HTTP 400'],
  ['much', '😀'.repeat(5000), `HTTP 400: ${'😀'.repeat(300)}…`],
])('a refusal that says %s is shown as one short line', (_, body, line) => {
  expect(said(body)).toBe(line);
});

test('a secret is hidden in each spelling, also where the cut would halve it', () => {
  expect(said('a/b"cd, a%2Fb%22cd, a/b\\"cd', ['a/b"cd'])).toBe('HTTP 400: ***, ***, ***');
  expect(said(`${'.'.repeat(295)}long-secret`, ['long-secret'])).not.toContain('long');
});

test("a destination's error is shown without the credentials that it echoes", async () => {
  const sink = await mockServer(({ path, headers }) => ({
    status: 401,
    body: `${headers['x-key']} at ${path} is wrong`,
  }));
  const node = await startNode();
  const destination = { url: `${sink.url}/in?key=query-secret`, headers: { 'X-Key': 'header-secret' } };
  const { id } = (await node.operator.post('/management/destinations', destination).expect(201)).body;
  await (await node.as('sensor', 'measurements')).post('/transfer', measurement()).expect(201);
  await eventually(async () => {
    const { backlog } = (await node.operator.get(`/management/destinations/${id}`)).body;
    expect(backlog.lastError).toBe('HTTP 401: *** at /in?key=*** is wrong');
  });
});
