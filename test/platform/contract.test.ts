import { describe, expect, test } from 'vitest';
import { DOCUMENTS, OPERATIONS, operationsOf } from '../../src/platform/contract/documents.js';
import { samplesOf } from '../../src/platform/contract/samples.js';
import { Operation } from '../../src/platform/contract/operation.js';
import { checkRoutes } from '../../src/platform/contract/route-check.js';
import { publishedNames } from '../../src/platform/contract/published.js';
import { assertDescribed } from '../support/contract.js';
import { startNode, useNode } from '../support/node.js';

const node = useNode();

describe('at start-up', () => {
  const routes = OPERATIONS.map((operation) => ({
    method: operation.method,
    url: operation.path,
    config: { operation },
  }));

  test('a route without an operation fails, and so does an operation without a route', () => {
    expect(() => checkRoutes([...routes, { method: 'GET', url: '/secret' }], OPERATIONS)).toThrow(
      'GET /secret has no operation',
    );
    expect(() => checkRoutes(routes.slice(1), OPERATIONS)).toThrow(`${OPERATIONS[0].id} has no route`);
    expect(() => Operation('unheardOf')({}, 'method', {})).toThrow('0 operations are named unheardOf');
  });

  test('an operation that does not say who may call it fails', () => {
    const document = { paths: { '/x': { get: { operationId: 'x', responses: { 200: {} } } } } };
    expect(() => operationsOf('notary', document)).toThrow('x does not say who may call it');
  });
});

test('only the routes that the design opens answer a caller without a credential', async () => {
  const open = /^(GET|HEAD) \/(echo|public\/|gazette\/|health\/|dcp\/status\/|\.well-known\/)/;
  for (const { method, path, document } of OPERATIONS) {
    const { status } = await node.anonymous[method.toLowerCase()](
      path
        .replace('{file}', 'proof.json')
        .replace('{listKind}', 'bssl')
        .replace(/\{\w+\}/g, '1'),
    );
    // Its credential is the secret in its body.
    if (path === '/joins') continue;
    const expected = open.test(`${method} ${path}`)
      ? [200, 404]
      : [['transfers', 'negotiations'].includes(document) ? 404 : 401];
    expect(expected, `${method} ${path}`).toContain(status);
  }
});

test('every management route needs the scope management', async () => {
  const client = await node.as('partner', 'measurements', 'notary:public', 'notary:private');
  for (const { method, path } of OPERATIONS.filter(({ path }) => /^\/(management|metrics)/.test(path))) {
    await client[method.toLowerCase()](path.replace(/\{\w+\}/g, '1')).expect(403);
  }
});

test('the examples of the documents work when they are sent', async () => {
  // Their hosts are reserved names, which a test must not look up.
  const local = (example) =>
    JSON.parse(JSON.stringify(example).replace(/(https|mqtts):\/\/\w+\.example/g, '$1://127.0.0.1:1'));
  const own = await startNode();
  const client = await own.as(
    'urn:unregistered:example::partner',
    'management',
    'measurements',
    'notary:public',
    'notary:private',
  );
  const schema = (document, name) => DOCUMENTS.get(document).components.schemas[name];

  for (const { document, method, path, body, successStatus } of OPERATIONS) {
    if (method !== 'POST' || path.includes('{') || !['management', 'transfer-data'].includes(document)) continue;
    // These need a DID, and someone else's signature.
    if (path.includes('credential')) continue;
    // A code that works cannot be an example.
    if (path === '/management/joins') continue;
    for (const [type, { example }] of Object.entries(body?.content ?? {})) {
      // CBOR has no example that a document could show.
      if (type.endsWith('cbor')) continue;
      const { body: created } = await client
        .post(path)
        .type(type)
        .send(type === 'text/csv' ? example : JSON.stringify(local(example)))
        .expect(successStatus);
      const change = OPERATIONS.find((other) => other.method === 'PATCH' && other.path === `${path}/{id}`);
      if (change) await client.patch(`${path}/${created.id}`, local(change.body.content[type].example)).expect(200);
    }
  }
  const { providerPid } = (
    await client
      .post('/transfers/request', local(schema('transfers', 'TransferRequestMessage').examples[0]))
      .expect(201)
  ).body;
  await client
    .post(`/transfers/${providerPid}/termination`, {
      ...schema('transfers', 'TransferTerminationMessage').examples[0],
      providerPid,
    })
    .expect(200);
  const uploads = {
    public: schema('notary', 'NotarisationParameters'),
    private: schema('notary', 'PrivateUpload').properties.parameters,
  };
  for (const [resource, { examples }] of Object.entries(uploads)) {
    await client
      .post(`/${resource}/`)
      .field('object', 'x')
      .field('parameters', JSON.stringify(examples[0]))
      .expect(200);
  }
});

test('a sample gives an id the same value in its path and in its body', () => {
  for (const id of ['counterRequest', 'counterOfferAtCallback', 'verifyAtProvider']) {
    const operation = OPERATIONS.find((one) => one.id === id);
    const [{ name }] = operation.parameters;
    for (const { source } of samplesOf(operation, 'tag')) expect(source).toContain(`"${name}": "<${name}>"`);
  }
});

test("the served examples name the node's own network", async () => {
  const { anonymous } = await startNode({ env: { WAYBILL_ID: 'urn:acme:plant::1' } });
  const { schemas } = (await anonymous.get('/openapi/notary.json')).body.components;
  expect(schemas.NotarisationParameters.examples[0].NETWORK).toBe('urn:acme:plant::1');
});

test('the check that tests make of each reply can fail', () => {
  const reply = { status: 200, type: 'application/json', body: { status: 'ok' }, bytes: Buffer.from('{}') };
  assertDescribed('GET', '/health/live', reply);
  for (const wrong of [{ status: 418 }, { type: 'text/html' }, { body: { status: 'fine' } }]) {
    expect(() => assertDescribed('GET', '/health/live', { ...reply, ...wrong })).toThrow();
  }
});

test.each(['/docs', '/docs/', '/docs?to=/', '/docs/index.html'])('Swagger UI at %s finds its files', async (path) => {
  const { text, headers } = await node.anonymous.get(path).expect(200).expect('content-type', /html/);
  expect(headers['content-security-policy']).toContain("default-src 'self'");
  const links = [...text.matchAll(/(?:src|href)="(.*?)"/g)].map(([, link]) => new URL(link, node.url + path).pathname);
  expect(links).toHaveLength(5);
  for (const link of links) await node.anonymous.get(link).expect(200);
});

test.each(['/docs', '/docs/', '/docs/swagger-ui-init.js', '/docs/swagger-ui.css'])(
  'HEAD %s answers with the headers of GET',
  async (path) => {
    const { headers } = await node.anonymous
      .get(path)
      .expect(200)
      .expect('content-type', /charset=utf-8/);
    const head = await node.anonymous.head(path).expect(200);
    for (const name of ['content-type', 'content-length', 'content-security-policy']) {
      expect(head.headers[name], name).toBe(headers[name]);
    }
  },
);

test('all documents are served, and management can be left out', async () => {
  await node.anonymous.get('/').expect(302).expect('location', '/docs');
  for (const name of ['transfers', 'transfer-data', 'notary', 'data-plane', 'management']) {
    expect((await node.anonymous.get(`/openapi/${name}.json`).expect(200)).body.openapi).toBe('3.1.0');
  }
  const without = await startNode({ env: { WAYBILL_DOCS_MANAGEMENT: 'off' } });
  await without.anonymous.get('/openapi/management.json').expect(404);
  expect((await without.anonymous.get('/docs/swagger-ui-init.js').expect(200)).text).not.toMatch(/management/i);
  for (const name of publishedNames(false)) {
    const { text } = await without.anonymous.get(`/openapi/${name}.json`).expect(200);
    expect(text, name).not.toMatch(/\/management|Management/);
    expect(text, name).toContain('To try it');
  }
  expect((await node.anonymous.get('/openapi/catalog.json')).text).toContain('POST /management/datasets');
  await node.anonymous.head('/').expect(302);
  await node.anonymous.head('/openapi/catalog.json').expect(200);
  await without.operator.get('/management/agreements').expect(200);
});
