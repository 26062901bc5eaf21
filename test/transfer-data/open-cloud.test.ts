import { expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { measurement } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { valuesOf } from '../support/sharing.js';

// The stand-ins answer as the real 4.6.2 and 5.2.0 registries were seen to, without certificates.

const invalidParameter = (errorMessage) => ({
  status: 400,
  body: { exceptionType: 'INVALID_PARAMETER', errorMessage },
});

const VERSIONS = {
  4:
    (entries) =>
    ({ path, json }) => {
      const { pathname, searchParams: query } = new URL(path, 'http://registry');
      if (pathname === '/serviceregistry/unregister') {
        return entries.delete(`${query.get('address')}:${query.get('port')}`) ? 200 : invalidParameter('no entry');
      }
      if (pathname !== '/serviceregistry/register') return 404;
      const { systemName, address, port } = json.providerSystem;
      if (entries.has(`${address}:${port}`)) return invalidParameter('already exists');
      entries.set(
        `${address}:${port}`,
        [systemName, json.serviceDefinition, json.secure, ...json.interfaces, `${address}:${port}`].join(' '),
      );
      return 201;
    },
  5:
    (entries, systems = new Map()) =>
    ({ path, json, headers }) => {
      const name = /^Bearer SYSTEM\/\/([A-Z]\w*)$/.exec(headers.authorization)?.[1];
      if (!name) return 401;
      const routes = {
        'system-discovery/register': () =>
          (systems.get(name) ?? json.addresses[0]) === json.addresses[0]
            ? void systems.set(name, json.addresses[0])
            : invalidParameter('already exists'),
        'system-discovery/lookup': () => ({ body: { count: Number(systems.get(name) === json.addresses[0]) } }),
        'system-discovery/revoke': () => void (systems.delete(name), entries.delete(name)),
        'service-discovery/register'() {
          const [{ templateName, policy, properties }] = json.interfaces;
          entries.set(
            name,
            [
              name,
              json.serviceDefinitionName,
              policy,
              templateName,
              `${systems.get(name)}:${properties.accessPort}`,
            ].join(' '),
          );
        },
        [`service-discovery/revoke/${name}%7CtransferData%7C1.0.0`]: () => (entries.delete(name) ? 200 : 204),
      };
      return (routes[path.replace('/serviceregistry/', '')] ?? (() => 404))();
    },
};

test.each([
  [4, 'line-two transferdata NOT_SECURE HTTP-INSECURE-JSON'],
  [5, 'LineTwo transferData NONE generic_http'],
])(
  'in a registry of version %i, the entry follows the node after a crash, and comes back when it is removed',
  async (version, listing) => {
    const entries = new Map();
    const registry = await mockServer(VERSIONS[version](entries));
    const env = {
      WAYBILL_TLS: 'off',
      WAYBILL_SERVICE_REGISTRY_URL: registry.url,
      WAYBILL_SYSTEM_NAME: 'line-two',
      WAYBILL_REGISTRY_CHECK_SECONDS: '0.1',
    };
    const node = await startNode({ spawned: true, env });
    const isListedAt = (place) => eventually(() => expect([...entries.values()]).toEqual([`${listing} ${place}`]));
    await isListedAt(`localhost:${node.port}`);
    entries.clear();
    await isListedAt(`localhost:${node.port}`);

    await node.kill();
    await node.start({ WAYBILL_PUBLIC_URL: 'http://127.0.0.1:81' });
    await isListedAt('127.0.0.1:81');
    expect(await node.stop()).toBe(0);
    expect(entries.size).toBe(0);
    expect(node.logs.filter(({ level }) => level === 'warn')).toEqual([]);
  },
);

test('a registry that is away, refuses or is a web server is a trouble, until the node is registered', async () => {
  const registry = await mockServer(() => ({ status: 400, body: { errorMessage: 'No' } }), { listening: false });
  const node = await startNode({
    env: {
      WAYBILL_SERVICE_REGISTRY_URL: registry.url.replace('//', '//plant:hidden@'),
      WAYBILL_REGISTRY_CHECK_SECONDS: '0.1',
    },
  });
  const troubles = async () => (await node.operator.get('/management/troubles').expect(200)).body.items;
  async function reported(cause) {
    const trouble = { kind: 'registration', lane: new URL(registry.url).host, failed: false };
    await eventually(async () =>
      expect(await troubles()).toMatchObject([{ ...trouble, lastError: expect.stringMatching(cause) }]),
    );
    const [shown] = await troubles();
    expect(JSON.stringify(shown)).not.toContain('hidden');
    return shown;
  }
  const { since } = await reported(/ECONNREFUSED/);
  await registry.up();
  expect(await reported(/HTTP 400/)).toMatchObject({ since });
  registry.answer = () => ({ body: '<html>Welcome</html>' });
  await reported(/no Service Registry/);

  registry.answer = VERSIONS[4](new Map());
  await eventually(async () => expect(await troubles()).toEqual([]));
  await registry.down();
  expect(Date.parse((await reported(/ECONNREFUSED/)).since)).toBeGreaterThan(Date.parse(since));
});

test('a system that only declares its name gets in by a setting, to its own records and nothing else', async () => {
  const node = await startNode();
  const [declared, proven] = [node.client({ token: 'SYSTEM//Boiler' }), await node.as('Boiler', 'measurements')];
  await proven.post('/transfer', measurement({ value: 1 })).expect(201);
  await declared.post('/transfer', measurement()).expect(401);

  await node.restart({ WAYBILL_UNVERIFIED_SYSTEMS: 'declared' });
  await declared.post('/transfer', measurement({ value: 2 })).expect(201);
  expect([valuesOf(await declared.get('/transfer')), valuesOf(await proven.get('/transfer'))]).toEqual([[2], [1]]);
  await declared.get('/management/measurements').expect(401);
  await node.client({ token: 'SYSTEM//a/b' }).get('/transfer').expect(401);
  await node.anonymous.post('/transfer', measurement()).expect(401);

  await node.restart({ WAYBILL_UNVERIFIED_SYSTEMS: 'all' });
  await node.anonymous.post('/transfer', measurement()).expect(201);
  await node.client({ token: 'a bad one' }).post('/transfer', measurement()).expect(401);
});
