import { expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { agreed } from '../support/negotiating.js';
import { startPair } from '../support/pair.js';
import { pulling } from '../support/sharing.js';

test('a backend gets an OAuth 2 token, which is reused until the backend refuses it', async () => {
  const issuer = await mockServer(() => ({
    body: { access_token: `token-${issuer.requests.length}`, expires_in: 3600 },
  }));
  let good = 'Bearer token-1';
  const backend = await mockServer(({ headers }) => (headers.authorization === good ? { body: 'data' } : 401));
  const [pair, oauth2] = [
    await startPair(),
    { tokenUrl: issuer.url, clientId: 'node', clientSecret: 'backend-secret', scope: 'read' },
  ];
  const { fetch, agreementId } = await pulling(pair, { dataset: { kind: 'http', url: backend.url, oauth2 } });
  for (const token of [1, 1, 2]) {
    good = `Bearer token-${token}`;
    expect((await fetch().expect(200)).text).toBe('data');
  }
  expect(issuer.requests).toHaveLength(2);
  expect((await pair.provider.operator.get(`/management/agreements/${agreementId}`)).text).not.toContain(
    'backend-secret',
  );
});

test.each(['registered', 'negotiated'])(
  'a changed credential reaches a running transfer under a %s agreement, and a changed address does not',
  async (kind) => {
    const [pair, backend] = [
      await startPair(),
      await mockServer(({ path, headers }) => ({ body: `${path} ${headers['x-key']}` })),
    ];
    const source = (path, key) => ({ kind: 'http', url: backend.url + path, headers: { 'X-Key': key } });
    const start = {
      async registered() {
        const { asConsumer, agreementId } = await pair.request({ dataset: source('/a', 'old') });
        return [
          asConsumer,
          (dataset) => pair.provider.operator.patch(`/management/agreements/${agreementId}`, { dataset }),
        ];
      },
      async negotiated() {
        const { transfer, datasetId } = await agreed(pair, {}, { source: source('/a', 'old') });
        return [
          await transfer(),
          (changed) => pair.provider.operator.patch(`/management/datasets/${datasetId}`, { source: changed }),
        ];
      },
    };
    const [side, change] = await start[kind]();
    await side.reaches('STARTED');
    const pull = async () => (await pair.consumer.operator.get(`${side.path}/data`).expect(200)).text;
    await change(source('/a', 'new')).expect(200);
    expect(await pull()).toBe('/a new');
    await change(source('/b', 'other')).expect(200);
    expect(await pull()).toBe('/a old');
  },
);

test("a backend's 404, 429 and file name reach the consumer, and its address and words do not", async () => {
  const backend = await mockServer();
  const { fetch } = await pulling(await startPair(), { dataset: { kind: 'http', url: `${backend.url}/inner` } });
  for (const [status, expected, code] of [
    [404, 404, 'backend-not-found'],
    [429, 429, 'backend-busy'],
    [403, 502, undefined],
  ]) {
    backend.answer = () => ({ status, body: `nothing at ${backend.url}/inner`, headers: { 'retry-after': '7' } });
    const { body, text, headers } = await fetch().expect(expected);
    expect([body.code, headers['retry-after']]).toEqual([code, status === 429 ? '7' : undefined]);
    expect(text).not.toMatch(/127|inner/);
  }
  backend.answer = () => ({
    body: 'data',
    headers: { 'content-disposition': "inline; filename*=UTF-8''%2Fsrv%2Finner%2FM%C3%A4rz.csv" },
  });
  await fetch()
    .expect(200)
    .expect('content-disposition', `attachment; filename="M_rz.csv"; filename*=UTF-8''M%C3%A4rz.csv`);
});

test.each(['authorization', 'Authorization'])('without OAuth 2, a backend gets its fixed %s header', async (name) => {
  const backend = await mockServer(({ headers }) => ({ body: headers.authorization ?? 'none' }));
  const dataset = { kind: 'http', url: backend.url, headers: { [name]: 'Token fixed' } };
  const { fetch } = await pulling(await startPair(), { dataset });
  expect((await fetch().expect(200)).text).toBe('Token fixed');
});
