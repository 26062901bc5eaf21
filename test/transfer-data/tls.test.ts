import { expect, test } from 'vitest';
import { CertificateAuthority } from '../../src/platform/keys/certificate-authority.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { saved } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { startMosquitto } from '../support/mosquitto.js';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { measurement } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { authority } from '../support/test-node.js';

/** An authority that no node knows, with a certificate for a server and one for a client. */
async function privateAuthority() {
  const own = await CertificateAuthority.open(new DataFolder(scratchFolder()));
  return {
    ca: own.certificate,
    server: await own.server('https://localhost'),
    client: await own.issueClient('gateway', 1),
  };
}

/** The destination wants both, and each is tried in turn. */
async function expectMutualTls(url, { ca, client }) {
  const node = await startNode();
  const { submit, reaches, addDestination } = await plant(node);
  const { path, backlog } = await addDestination({ url });
  const id = await submit();
  const fails = (cause) => eventually(async () => expect((await backlog()).lastError).toMatch(cause));
  await fails(/verify|self-signed|signature/);
  await node.operator.patch(path, { tls: { ca } }).expect(200);
  await fails(/certificate required|closed|ECONNRESET|EPIPE/);
  const { body, text } = await node.operator.patch(path, { tls: { ca, ...client } }).expect(200);
  await reaches(id, 'completed');
  expect(body.tls).toMatchObject({ subject: 'CN=gateway', authorities: [expect.any(String)] });
  expect(text + JSON.stringify(node.logs)).not.toContain(client.key.split('\n')[1]);
  expect((await node.operator.patch(path, { batchSize: 1 }).expect(200)).body.tls).toEqual(body.tls);
  expect((await node.operator.patch(path, { tls: null }).expect(200)).body.tls).toBeUndefined();
  await submit();
  await fails(/verify|self-signed|signature/);
}

test('an HTTPS destination can be given a CA and a client certificate', async () => {
  const pki = await privateAuthority();
  const sink = await mockServer(undefined, { tls: { ...pki.server, ca: pki.ca, requestCert: true } });
  await expectMutualTls(sink.url, pki);
});

describeWith(['mosquitto'], 'an MQTT destination', () => {
  test('can be given a CA and a client certificate', async () => {
    const pki = await privateAuthority();
    const files = saved({ cafile: pki.ca, certfile: pki.server.cert, keyfile: pki.server.key });
    const port = await startMosquitto([
      ...Object.entries(files).map((line) => line.join(' ')),
      'require_certificate true',
    ]);
    await expectMutualTls(`mqtts://localhost:${port}`, pki);
  });
});

test("a destination's TLS that could not work is refused", async () => {
  const [{ operator }, { ca, client, server }] = [await startNode(), await privateAuthority()];
  for (const [destination, detail] of [
    [{ url: 'mqtt://127.0.0.1:1', tls: { ca } }, 'tls needs a url that begins with https:// or mqtts://'],
    [{ tls: { ca: '/etc/ca.pem' } }, 'tls.ca must be in PEM'],
    [{ tls: { cert: client.cert } }, 'tls.cert and tls.key must be given together'],
    [{ tls: { ...client, key: server.key } }, 'tls.key is not the key of tls.cert'],
  ]) {
    expect(
      (await operator.post('/management/destinations', { url: 'https://127.0.0.1:1', ...destination }).expect(400)).body
        .detail,
    ).toBe(detail);
  }
});

test('a device with TLS 1.2 gets in by a setting, and until then its failures are logged at a bounded rate', async () => {
  const node = await startNode();
  const device = node.client({ ...(await authority.issueClient('old', 1)), maxVersion: 'TLSv1.2' });
  const began = performance.now();
  for (let count = 0; count < 40; count++) await expect(device.get('/echo')).rejects.toThrow(/protocol version/);
  expect(await node.logged('msg', 'a TLS handshake failed')).toMatchObject({
    address: '127.0.0.1',
    cause: 'unsupported protocol',
    advice: expect.stringContaining('WAYBILL_TLS_MIN_VERSION'),
  });
  const failures = node.logs.filter(({ msg }) => msg === 'a TLS handshake failed');
  expect(failures.length).toBeLessThanOrEqual(10 + (performance.now() - began) / 5000);

  await node.restart({ WAYBILL_TLS_MIN_VERSION: '1.2' });
  await device.post('/transfer', measurement()).expect(201);
  await expect(node.restart({ WAYBILL_TLS_MIN_VERSION: '1.1' })).rejects.toThrow(
    'WAYBILL_TLS_MIN_VERSION must be one of 1.3, 1.2',
  );
});
