import { expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { negotiating, offering } from '../support/negotiating.js';
import { operatorSide } from '../support/dsp-peer.js';
import { startPair } from '../support/pair.js';
import { pulling } from '../support/sharing.js';

const QUERY = '?key=a%20b+c&flag&key=second&day=1';
const BASIC = `Basic ${btoa('user:password')}`;

/** A published backend with credentials. `seenBy` negotiates, pulls, and gives the request that a server then had. */
async function published(more = () => ({})) {
  const [pair, backend] = [await startPair(), await mockServer(() => ({ body: 'data' }))];
  const url = `${backend.url.replace('//', '//user:password@')}/report${QUERY}`;
  const source = { kind: 'http', url, headers: { 'X-Key': 'hidden' }, ...more(backend) };
  const wanted = await offering(pair.provider, {}, { source });
  const path = `/management/datasets/${wanted.datasetId}`;
  async function seenBy(server) {
    const { agreementId } = await (await negotiating(pair, wanted)).asConsumer.reaches('FINALIZED');
    const { body } = await pair.consumer.operator.post('/management/transfers', {
      agreementId,
      format: 'HttpData-PULL',
    });
    const transfer = operatorSide(pair.consumer, body.id);
    await transfer.reaches('STARTED');
    await pair.consumer.operator.get(`${transfer.path}/data`).expect(200);
    const { path: asked, headers } = server.requests.at(-1);
    return [asked, headers['x-key'], headers.authorization];
  }
  const { operator } = pair.provider;
  return {
    operator,
    backend,
    seenBy,
    read: (await operator.get(path)).body,
    patch: (body) => operator.patch(path, body),
  };
}

test('a dataset that is sent back as it was read keeps its credentials', async () => {
  const { backend, read, patch, seenBy } = await published();
  expect((await patch(read).expect(200)).body).toEqual(read);
  expect(await seenBy(backend)).toEqual([`/report${QUERY}`, 'hidden', BASIC]);

  const url = read.source.url.replace('/report', '/other').replace('day=***', 'day=2');
  await patch({ source: { kind: 'http', url } }).expect(200);
  expect(await seenBy(backend)).toEqual([`/other${QUERY.replace('day=1', 'day=2')}`, 'hidden', BASIC]);
  expect((await patch({ ...read, id: 'another' }).expect(400)).body.detail).toMatch(/^id cannot be changed/);
});

test('an OAuth 2 client is kept beside new headers, until another Authorization replaces it', async () => {
  const issuer = await mockServer(() => ({ body: { access_token: 'token' } }));
  const oauth2 = { tokenUrl: issuer.url, clientId: 'node', clientSecret: 'secret' };
  const { backend, read, patch, seenBy } = await published(({ url }) => ({ url, oauth2 }));
  await patch({ source: { ...read.source, headers: { 'X-Key': 'new' } } }).expect(200);
  expect(await seenBy(backend)).toEqual(['/', 'new', 'Bearer token']);
  await patch({ source: { ...read.source, headers: { Authorization: 'Fixed' } } }).expect(200);
  expect(await seenBy(backend)).toEqual(['/', undefined, 'Fixed']);
});

test('no credential follows an address to another origin, and a mask is never stored as a value', async () => {
  const { operator, backend, read, patch, seenBy } = await published();
  const other = await mockServer(() => ({ body: 'data' }));
  const masked = { kind: 'http', url: read.source.url.replace(backend.url, other.url) };
  expect((await patch({ source: masked }).expect(400)).body.detail).toMatch(/source.url has \*\*\*/);
  await operator.post('/management/datasets', { ...read, id: 'copy', offers: [] }).expect(400);
  await patch({ source: { kind: 'http', url: other.url } }).expect(200);
  expect(await seenBy(other)).toEqual(['/', undefined, undefined]);
});

test('credentials are removed when that is asked for', async () => {
  const { backend, patch, seenBy } = await published();
  await patch({ source: { kind: 'http', url: backend.url }, keepCredentials: false }).expect(200);
  expect(await seenBy(backend)).toEqual(['/', undefined, undefined]);
});

test("an agreement's dataset that is sent back as it was read keeps its credentials too", async () => {
  const [pair, backend] = [await startPair(), await mockServer(() => ({ body: 'data' }))];
  const dataset = { kind: 'http', url: `${backend.url}/report${QUERY}`, headers: { 'X-Key': 'hidden' } };
  const { fetch, agreementId } = await pulling(pair, { dataset });
  const [{ operator }, path] = [pair.provider, `/management/agreements/${agreementId}`];
  const read = (await operator.get(path).expect(200)).body.dataset;
  for (const [keepCredentials, key] of [
    [undefined, 'hidden'],
    [false, undefined],
  ]) {
    const sent = keepCredentials === false ? { kind: 'http', url: dataset.url } : read;
    await operator.patch(path, { dataset: sent, keepCredentials }).expect(200);
    await fetch().expect(200);
    const { path: asked, headers } = backend.requests.at(-1);
    expect([asked, headers['x-key']]).toEqual([`/report${QUERY}`, key]);
  }
  await operator
    .post('/management/agreements', {
      id: 'copy',
      consumerId: pair.consumer.id,
      formats: ['HttpData-PULL'],
      dataset: read,
    })
    .expect(400);
});
