import { expect, test } from 'vitest';
import { newKey, ObjectStore } from '../../src/notary/stores/object-store.js';
import { CertificateAuthority } from '../../src/platform/keys/certificate-authority.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { saved } from '../support/evidence.js';
import { gate, mockServer } from '../support/mock-server.js';
import { startNode, waybill } from '../support/node.js';
import { ALICE, notarise } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';

const EMPTY = '<ListBucketResult/>';
const refusal = (status, code) => ({ status, body: `<Error><Code>${code}</Code></Error>` });

/** A node on a scripted store over TLS, whose CA only the operator has given it. */
async function onStore(answer, env = {}, options = {}) {
  const own = await CertificateAuthority.open(new DataFolder(scratchFolder()));
  const store = await mockServer(answer, { tls: await own.server('https://127.0.0.1') });
  const settings = {
    WAYBILL_OBJECT_STORE_URL: 's3://bucket/ours',
    WAYBILL_OUTBOUND_CA: saved({ ca: own.certificate }).ca,
    AWS_ENDPOINT_URL: store.url,
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
  };
  return { store, node: await startNode({ env: { ...settings, ...env }, ...options }) };
}

const queryOf = ({ path }) => new URL(path, 'https://store').searchParams;

test('readiness needs rights on the prefix alone, and the log and fsck tell missing rights from a missing bucket', async () => {
  const { store, node } = await onStore((seen) =>
    queryOf(seen).get('prefix') === 'ours/' ? { body: EMPTY } : refusal(403, 'AccessDenied'),
  );
  await node.anonymous.get('/health/ready').expect(200);
  for (const [status, code] of [
    [403, 'AccessDenied'],
    [404, 'NoSuchBucket'],
  ]) {
    store.answer = () => refusal(status, code);
    await node.anonymous.get('/health/ready').expect(503);
    await node.logged('refusal', `the object store is away: HTTP ${status} ${code}`);
  }
  const { code, stderr } = await waybill(['fsck'], node.env);
  expect([code, stderr.trim().split('\n').at(-1)]).toEqual([
    1,
    'waybill: the object store is away: HTTP 404 NoSuchBucket',
  ]);
});

test("the region and the wish for checksums come from the config file's profile", async () => {
  const config =
    '[default]\r\nregion = eu-west-1\r\n\r\n[profile locked]\r\nregion=eu-north-1\r\nrequest_checksum_calculation = WHEN_SUPPORTED\r\n';
  for (const [AWS_PROFILE, region, checksum] of [
    ['', 'eu-west-1', undefined],
    ['locked', 'eu-north-1', 'jNwWgw=='],
  ]) {
    const { store, node } = await onStore(() => 200, { AWS_CONFIG_FILE: saved({ config }).config, AWS_PROFILE });
    await notarise(await node.as(ALICE, 'notary:public'), 'x').expect(200);
    const { headers } = store.requests.find(({ method }) => method === 'PUT');
    expect([headers.authorization.split('/')[2], headers['x-amz-checksum-crc32']]).toEqual([region, checksum]);
  }
});

test("unfinished uploads are swept where the store lists none by prefix, and others' are left", async () => {
  const key = newKey();
  const uploads = ['ours', 'them']
    .map((prefix) => `<Upload><Key>${prefix}/${key}</Key><UploadId>1</UploadId></Upload>`)
    .join('');
  const { store, node } = await onStore((seen) => ({
    body: `<ListMultipartUploadsResult>${queryOf(seen).get('prefix') ? '' : uploads}</ListMultipartUploadsResult>`,
  }));
  await node.get(ObjectStore).sweep(Date.now() + 1000);
  expect(
    new Set(store.requests.filter(({ method }) => method === 'DELETE').map(({ path }) => path.split('?')[0])),
  ).toEqual(new Set([`/bucket/ours/${key}`]));
});

test('a store that keeps silent does not hold up a shutdown', { timeout: 60_000 }, async () => {
  const { store, node } = await onStore(() => gate().passed, { WAYBILL_SHUTDOWN_SECONDS: '0.1' }, { spawned: true });
  const upload = notarise(await node.as(ALICE, 'notary:public'), 'x').catch(() => undefined);
  await eventually(() => expect(store.requests.map(({ method }) => method)).toContain('PUT'));
  expect(await node.stop()).toBe(0);
  await upload;
});
