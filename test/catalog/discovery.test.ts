import { expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { useNode } from '../support/node.js';

const node = useNode();
const listing = (...versions) => ({
  body: { protocolVersions: versions.map((version) => ({ version, path: `/${version}` })) },
});

async function readCatalog(versions, base = '') {
  const peer = await mockServer((seen) => (seen.method === 'GET' ? versions(seen) : { body: { '@type': 'Catalog' } }));
  const reply = await node.operator
    .get('/management/catalog')
    .query({ connectorAddress: peer.url + base, providerId: 'peer' });
  return { reply, posted: peer.requests.filter(({ method }) => method === 'POST').map(({ path }) => path) };
}

test.each([
  ['lists it', '/dsp', () => listing('v0.8', '2025-1'), '/dsp/2025-1'],
  ['lists it below its own path too', '/dsp/2025-1', () => listing('2025-1'), '/dsp/2025-1'],
  ['has no list', '/dsp', () => 404, '/dsp'],
  ['answers 503 for the list', '/dsp', () => 503, '/dsp'],
  ['hangs up when asked for the list', '/dsp', ({ socket }) => void socket.destroy(), '/dsp'],
])('version 2025-1 is found at a partner that %s', async (_, base, versions, found) => {
  const { reply, posted } = await readCatalog(versions, base);
  expect([reply.status, posted]).toEqual([200, [`${found}/catalog/request`]]);
});

test('a partner that lists only other versions is sent nothing, and the error names them', async () => {
  const { reply, posted } = await readCatalog(() => listing('v0.8'));
  expect([reply.status, reply.body.detail, posted]).toEqual([502, expect.stringContaining('v0.8'), []]);
});
