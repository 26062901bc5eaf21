import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { prepareNode, startNode, waybill } from '../support/node.js';
import { measurement } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';

const CLOUD = 'plant.acme.arrowhead.eu';
const folder = scratchFolder();
const openssl = (...args) => execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
const read = (name) => readFileSync(join(folder, name), 'utf8');

/** Writes NAME.key, NAME.crt and NAME.chain. */
function issue(name, commonName, issuer, { authority = false, days = 30, key = 'ec' } = {}) {
  const extensions = authority ? 'basicConstraints=critical,CA:TRUE' : 'subjectAltName=DNS:localhost,IP:127.0.0.1';
  writeFileSync(join(folder, 'extensions'), extensions);
  const newKey = key === 'ec' ? ['ec', '-pkeyopt', 'ec_paramgen_curve:P-256'] : ['rsa:2048'];
  openssl(
    'req',
    '-new',
    '-newkey',
    ...newKey,
    '-nodes',
    '-keyout',
    `${name}.key`,
    '-subj',
    `/CN=${commonName}`,
    '-out',
    'request',
  );
  const signer = issuer
    ? ['-CA', `${issuer}.crt`, '-CAkey', `${issuer}.key`, '-CAcreateserial']
    : ['-signkey', `${name}.key`];
  openssl(
    'x509',
    '-req',
    '-in',
    'request',
    ...signer,
    '-days',
    String(days),
    '-extfile',
    'extensions',
    '-out',
    `${name}.crt`,
  );
  writeFileSync(join(folder, `${name}.chain`), read(`${name}.crt`) + (issuer ? read(`${issuer}.chain`) : ''));
}

function settings({ system = 'gateway', trusted = 'cloud.crt', options = [] } = {}) {
  const store = (out, ...args) => (
    openssl('pkcs12', '-export', ...options, ...args, '-passout', 'pass:123456', '-out', out),
    join(folder, out)
  );
  return {
    WAYBILL_KEYSTORE: store('keys.p12', '-in', `${system}.chain`, '-inkey', `${system}.key`),
    WAYBILL_TRUSTSTORE: store('trust.p12', '-nokeys', '-in', trusted),
    WAYBILL_KEYSTORE_PASSWORD: '123456',
  };
}

const credentials = (name) => ({ ca: read('master.crt'), cert: read(`${name}.chain`), key: read(`${name}.key`) });

/** A Service Registry that applies the rules of Arrowhead 4.6.2, as its source gives them. */
async function mockRegistry(options) {
  const entries = new Map();
  const refuse = (exceptionType, status = 400) => ({ status, body: { exceptionType, errorMessage: exceptionType } });
  const answer = ({ method, path, json, socket }) => {
    const url = new URL(path, 'https://127.0.0.1');
    const query = (name) => url.searchParams.get(name);
    const { systemName, address, port, authenticationInfo } = json?.providerSystem ?? {
      systemName: query('system_name'),
      address: query('address'),
      port: query('port'),
    };
    const key = [
      json?.serviceDefinition ?? query('service_definition'),
      systemName,
      address,
      port,
      json?.serviceUri ?? query('service_uri'),
    ].join(' ');
    const certificate = new X509Certificate(socket.getPeerCertificate().raw);
    if (certificate.subject.toLowerCase() !== `cn=${systemName}.${CLOUD}`) return refuse('AUTH', 401);
    if (method === 'DELETE' && url.pathname === '/serviceregistry/unregister') {
      return entries.delete(key) ? 200 : refuse('INVALID_PARAMETER');
    }

    const wellFormed =
      url.pathname === '/serviceregistry/register' &&
      [systemName, json.serviceDefinition].every((name) => /^[A-Za-z]([0-9A-Za-z-]{0,61}[0-9A-Za-z])?$/.test(name)) &&
      json.secure === 'CERTIFICATE' &&
      json.interfaces.join() === 'HTTP-SECURE-JSON' &&
      Number.isInteger(json.version) &&
      authenticationInfo === certificate.publicKey.export({ type: 'spki', format: 'der' }).toString('base64');
    if (!wellFormed) return refuse('BAD_PAYLOAD');
    if (entries.has(key)) return refuse('INVALID_PARAMETER');
    entries.set(key, json);
    return 201;
  };
  const registry = await mockServer(answer, { tls: { ...credentials('registry'), requestCert: true }, ...options });
  return Object.assign(registry, { entries });
}

describeWith(['openssl'], 'in an Arrowhead cloud', () => {
  beforeAll(() => {
    issue('master', 'arrowhead.eu', undefined, { authority: true, key: 'rsa' });
    issue('cloud', CLOUD, 'master', { authority: true, key: 'rsa' });
    issue('elsewhere', 'other.acme.arrowhead.eu', 'master', { authority: true });
    issue('gateway', `Gateway.${CLOUD}`, 'cloud', { key: 'rsa' });
    for (const name of ['sensor', 'registry']) issue(name, `${name}.${CLOUD}`, 'cloud');
    issue('renewed', `gateway.${CLOUD}`, 'cloud');
    issue('shouting', `SENSOR.${CLOUD.toUpperCase()}`, 'cloud');
    issue('expired', `expired.${CLOUD}`, 'cloud', { days: -1 });
    issue('self-signed', `sensor.${CLOUD}`);
    issue('foreign', 'sensor.other.acme.arrowhead.eu', 'elsewhere');
    issue('system', `Sensor.${CLOUD}/dnQualifier=sy`, 'cloud');
    issue('device', `Sensor.${CLOUD}/dnQualifier=de`, 'cloud');
    issue('lookalike', `sensor.not${CLOUD}`, 'cloud');
  });

  test.each([
    ["a trust store with the cloud's CA", {}],
    ['a trust store with the master CA too', { trusted: 'cloud.chain' }],
    ["the older encryption of Java's key stores", { options: ['-legacy'] }],
    ['an elliptic-curve key', { system: 'registry' }],
  ])('with %s, a local system gets in and every other gets 401', async (_, stores) => {
    const node = await startNode({ env: settings(stores) });
    await node.client(credentials('sensor')).post('/transfer', measurement()).expect(201);
    for (const name of ['shouting', 'system']) await node.client(credentials(name)).get('/transfer/1').expect(200);

    for (const name of ['expired', 'self-signed', 'foreign', 'lookalike', 'device']) {
      const client = node.client(credentials(name));
      expect((await client.post('/transfer', measurement()).expect(401)).body.exceptionType, name).toBe('AUTH');
      await client.get('/echo').expect(401);
    }
  });

  test("commands reach the node by the cloud's CA alone, and say so when its certificate is what they refuse", async () => {
    const node = await startNode({ env: settings() });
    const [at, ca] = [
      ['--node', node.url],
      ['--ca', join(folder, 'cloud.crt')],
    ];
    expect(await waybill(['credential', 'list', ...at], node.env)).toMatchObject({ code: 0, stderr: '' });
    expect((await waybill(['witness', node.url, '--dir', scratchFolder(), ...ca])).code).toBe(0);
    const identity = ['--cert', join(folder, 'sensor.chain'), '--key', join(folder, 'sensor.key')];
    expect((await waybill(['conformance', 'transfer-data', '--url', node.url, ...ca, ...identity])).code).toBe(0);

    const untrusting = await waybill(['credential', 'list', ...at], { ...node.env, WAYBILL_TRUSTSTORE: '' });
    expect(untrusting.stderr).toMatch(/certificate is not accepted at .* WAYBILL_OUTBOUND_CA/);
  });

  test('a wrong password stops the node with a line that names the store', async () => {
    const node = await prepareNode({
      env: { ...settings(), WAYBILL_KEYSTORE_PASSWORD: 'wrong', WAYBILL_TRUSTSTORE_PASSWORD: '123456' },
    });
    await expect(node.start()).rejects.toThrow(/^WAYBILL_KEYSTORE .*password/);
  });

  test('the node registers once the registry is there, replaces its entry after a crash or a new key, and unregisters at shutdown', async () => {
    const registry = await mockRegistry({ listening: false });
    const node = await startNode({ spawned: true, env: { ...settings(), WAYBILL_SERVICE_REGISTRY_URL: registry.url } });
    const registrations = () => node.logs.filter(({ msg }) => msg === 'registered with the Service Registry').length;
    await node.client(credentials('sensor')).get('/echo').expect(200);
    await registry.up();
    await eventually(() => expect(registrations()).toBe(1));
    expect([...registry.entries.keys()]).toEqual([`transferdata gateway localhost ${node.port} /transfer`]);

    await node.kill();
    await node.start();
    await eventually(() => expect(registrations()).toBe(2));
    settings({ system: 'renewed' });
    await eventually(() => expect(registrations()).toBe(3));
    expect(await node.stop()).toBe(0);
    expect(registry.requests.map(({ method }) => method)).toEqual([
      'POST',
      'POST',
      'DELETE',
      'POST',
      'POST',
      'DELETE',
      'POST',
      'DELETE',
    ]);
    expect(registry.entries.size).toBe(0);
  });
});
