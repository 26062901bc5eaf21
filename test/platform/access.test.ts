import { expect, test } from 'vitest';
import { OPERATIONS } from '../../src/platform/contract/documents.js';
import { transferWith } from '../support/dsp-peer.js';
import { mockIssuer } from '../support/mock-issuer.js';
import { authority, startNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';

const call = (client, { method, path }) => client[method.toLowerCase()](path.replace(/\{\w+\}/g, '1'));

test('a scraper reads the metrics alone, and a reader changes nothing and moves no data', async () => {
  const node = await startNode();
  const reachedBy = async (scope) => {
    const [client, reached] = [await node.as('someone', scope), []];
    for (const operation of OPERATIONS.filter(({ path }) => /^\/(management|metrics)/.test(path))) {
      if ((await call(client, operation)).status !== 403) reached.push(operation.id);
    }
    return reached;
  };
  const reads = OPERATIONS.filter(({ method, path }) => method === 'GET' && path.startsWith('/management')).map(
    ({ id }) => id,
  );
  expect(await reachedBy('metrics')).toEqual(['getMetrics']);
  const data = ['fetchData', 'fetchFile', 'callApiGet', 'downloadNotarisedObject'];
  const barred = [...data, 'exportConfiguration', 'readPartnerCatalog'];
  expect(await reachedBy('management:read')).toEqual(reads.filter((id) => !barred.includes(id)));

  const { path } = await transferWith(node, 'provider', { agreement: { dataset: { kind: 'measurements' } } });
  const addressFor = async (client) => (await client.get(path).expect(200)).body.dataAddress;
  expect(await addressFor(node.operator)).toHaveProperty('endpointProperties');
  expect(await addressFor(await node.as('auditor', 'management:read'))).not.toHaveProperty('endpointProperties');
});

test('an issuer that may grant management may grant its parts, and not the reverse', async () => {
  const [full, part] = [await mockIssuer('ES256'), await mockIssuer('ES256')];
  const issuers = [
    { issuer: full.url, scopes: ['management'] },
    { issuer: part.url, scopes: ['metrics'] },
  ];
  const node = await startNode({ env: { WAYBILL_ISSUERS: JSON.stringify(issuers) } });
  const from = async (issuer, scope) =>
    node.client({ token: await issuer.sign({ sub: 'someone', aud: node.id, scope }) });
  await (await from(full, 'metrics')).get('/metrics').expect(200);
  await (await from(part, 'management')).get('/management/partners').expect(403);
});

/** The other signature that ECDSA allows for the same content and key. */
function withTwinSignature(token) {
  const [header, claims, signature] = token.split('.');
  const bytes = Buffer.from(signature, 'base64url');
  const order = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;
  bytes.write((order - BigInt(`0x${bytes.toString('hex', 32)}`)).toString(16).padStart(64, '0'), 32, 'hex');
  return [header, claims, bytes.toString('base64url')].join('.');
}

test('one token or certificate can be revoked, on every replica and on open connections, until that is undone', async () => {
  const node = await startNode();
  // Replicas need a database server.
  const replica = process.env.TEST_DATABASE_URL ? await startNode({ replicaOf: node }) : node;
  const [token, certificate] = [await node.token('stolen', 'measurements'), await authority.issueClient('stolen', 1)];
  const stolen = [{ token }, { token: withTwinSignature(token) }, certificate].map((shown) => replica.client(shown));
  const statuses = (clients) => Promise.all(clients.map(async (client) => (await client.get('/transfer')).status));
  const revoke = async (body) => (await node.operator.post('/management/revocations', body).expect(201)).body;
  expect(await statuses(stolen)).toEqual([200, 200, 200]);

  const { id } = await revoke({ token: `Bearer ${token}\n` });
  await replica.logged('credentialId', id);
  await revoke({ certificate: certificate.cert, note: 'north gate' });
  await eventually(async () => expect(await statuses(stolen)).toEqual([401, 401, 401]));
  expect(
    await statuses([await replica.as('another', 'measurements'), await replica.withCertificate('stolen')]),
  ).toEqual([200, 200]);
  await replica.restart();
  expect(await statuses(stolen)).toEqual([401, 401, 401]);

  await node.operator.delete(`/management/revocations/${id}`).expect(204);
  await eventually(async () => expect(await statuses(stolen)).toEqual([200, 200, 401]));
  expect((await node.operator.get('/management/revocations')).body.items).toMatchObject([{ note: 'north gate' }]);
  for (const body of [{}, { token: token.slice(0, 50) }, { certificate: certificate.key }, { id, token }]) {
    await node.operator.post('/management/revocations', body).expect(400);
  }
});
