import { describe, expect, test } from 'vitest';
import { createClient, dataOf, DSP_CONTEXT, WaybillError } from '../../src/client/index.js';
import { mockServer } from '../support/mock-server.js';
import { authority, useNode } from '../support/node.js';
import { ALICE, BOB, measurement, parameters, patterned } from '../support/samples.js';

describe('the TypeScript client', () => {
  const node = useNode();
  const connect = (credentials = {}) => createClient({ url: node.url, ca: authority.certificate, ...credentials });
  const as = async (subject, ...scopes) => connect({ token: await node.token(subject, ...scopes) });

  test('trusts a private CA only when it is given', async () => {
    expect(await dataOf(connect().GET('/health/live'))).toEqual({ status: 'ok' });
    await expect(connect({ ca: undefined }).GET('/health/live')).rejects.toMatchObject({
      cause: { code: expect.stringMatching(/CERT|SIGNATURE/) },
    });
  });

  test('presents a client certificate', async () => {
    const sensor = connect(await authority.issueClient('gateway-1', 1));
    expect(await dataOf(sensor.POST('/transfer', { body: measurement() }))).toMatchObject({ status: 'accepted' });
    await sensor.close();
  });

  test('refuses a certificate without its key', () => {
    expect(() => connect({ cert: authority.certificate })).toThrow('cert and key must be given together');
  });

  test('asks for a token before each request, unless the request has its own', async () => {
    const { url, requests } = await mockServer();
    let issued = 0;
    const client = createClient({ url, token: async () => `token-${++issued}` });
    for (const headers of [{}, { Authorization: 'Bearer own' }, {}]) await client.GET('/health/live', { headers });
    expect(requests.map(({ headers }) => headers.authorization)).toEqual([
      'Bearer token-1',
      'Bearer own',
      'Bearer token-2',
    ]);
  });

  test('follows no redirect', async () => {
    const { url, requests } = await mockServer(() => ({ status: 307, headers: { location: '/elsewhere' } }));
    await expect(createClient({ url }).GET('/health/live')).rejects.toThrow();
    expect(requests).toHaveLength(1);
  });

  test.each([
    ['a binary file', patterned(600_000), 'application/octet-stream'],
    ['an empty file', Buffer.alloc(0), 'text/plain'],
    ['JSON with its spacing', Buffer.from('{ "a" :  1.0 }'), 'application/json'],
  ])('notarises %s and downloads the same bytes', async (_, bytes, type) => {
    const client = await as(ALICE, 'notary:public');
    const body = { object: new File([bytes], 'object', { type }), parameters: parameters() };
    const path = await dataOf(client.POST('/public/', { body }));
    expect(bytes.equals(await client.download('/public/{DOC_ID}/', { params: { path } }))).toBe(true);
  });

  test('searches by several businesses', async () => {
    const client = await as(ALICE, 'notary:private');
    const post = (RESTRICT_LIST) => {
      const body = { object: new Blob(RESTRICT_LIST), parameters: parameters({ AC_CODE: '3', RESTRICT_LIST }) };
      return dataOf(client.POST('/private/', { body }));
    };
    await post([ALICE]);
    const { DOC_ID } = await post([ALICE, BOB]);
    expect(await dataOf(client.GET('/private/', { params: { query: { restrict_list: [ALICE, BOB] } } }))).toEqual([
      DOC_ID,
    ]);
  });

  test.each([
    ['/management/agreements', {}, /^HTTP 400: id is required/],
    ['/transfer', measurement({ value: 'warm' }), /^HTTP 400: value must be a number/],
    ['/transfers/request', { '@context': DSP_CONTEXT }, /^HTTP 400: @type is required/],
  ])("a refusal by %s throws with the node's own words", async (path, body, message) => {
    const client = await as(ALICE, 'management', 'measurements');
    await expect(dataOf(client.POST(path, { body }))).rejects.toThrow(message);
  });

  test('a refused download throws', async () => {
    const error = await connect()
      .download('/public/{DOC_ID}/', { params: { path: { DOC_ID: 'unknown' } } })
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(WaybillError);
    expect(error).toMatchObject({ status: 404, body: { title: 'Not Found' } });
  });
});
