import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DeleteObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { extract } from 'tar-stream';
import { expect } from 'vitest';
import { operatorSide } from './dsp-peer.js';
import { createBucket } from './s3.js';
import { eventually, scratchFolder } from './scratch.js';
import { holderOf } from './sharing.js';

export const ROOT = realpathSync(scratchFolder());
export const SHARING = { WAYBILL_FOLDERS: ROOT, WAYBILL_SCAN_SECONDS: '0.1' };

/** A folder below `ROOT` with these files, and the means to change them. */
export function folderWith(files = {}, settings = {}) {
  const path = mkdtempSync(join(ROOT, 'shared-'));
  const at = (name) => join(path, name);
  const put = (name, content) => {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  };
  for (const [name, content] of Object.entries(files)) put(name, content);
  const source = { kind: 'folder', path, settleSeconds: 0, ...settings };
  return { source, path, at, put, remove: (name) => rmSync(at(name)), secrets: [path] };
}

/** The same for a prefix at TEST_S3_URL. */
export async function prefixWith(files = {}, settings = {}) {
  const { client, Bucket, env } = await createBucket();
  const put = (name, content) =>
    client.send(new PutObjectCommand({ Bucket, Key: `out/${name}`, Body: Buffer.from(content) }));
  const remove = (name) => client.send(new DeleteObjectCommand({ Bucket, Key: `out/${name}` }));
  for (const [name, content] of Object.entries(files)) await put(name, content);
  const keys = { accessKeyId: env.AWS_ACCESS_KEY_ID, secretAccessKey: env.AWS_SECRET_ACCESS_KEY };
  const source = { kind: 's3', url: `s3://${Bucket}/out`, endpoint: env.AWS_ENDPOINT_URL, ...keys, ...settings };
  return { source, put, remove, env, secrets: [Bucket, keys.secretAccessKey] };
}

/** An agreement of a node with itself, and a started transfer under it. */
export async function reading(node, dataset) {
  const agreementId = randomUUID();
  await node.operator.post('/management/partners', { id: node.id, jwksUri: `${node.url}/.well-known/jwks.json` });
  await node.operator
    .post('/management/agreements', { id: agreementId, consumerId: node.id, formats: ['HttpData-PULL'], dataset })
    .expect(201);
  return readingUnder(node, agreementId);
}

export async function readingUnder(node, agreementId) {
  const body = { agreementId, format: 'HttpData-PULL', providerId: node.id, connectorAddress: node.url };
  const { id } = (await node.operator.post('/management/transfers', body).expect(201)).body;
  const started = await operatorSide(node, id).reaches('STARTED');
  const side = operatorSide(node, started.providerPid);
  await side.reaches('STARTED');
  const { client, path } = holderOf(node, started);
  const page = async (query = {}) => (await client.get(path).query(query).expect(200)).body;
  const until = (check, query) =>
    eventually(async () => {
      const got = await page({ limit: 1000, ...query });
      check(got);
      return got;
    });
  return {
    ...{ agreementId, side, client, path, page, until },
    /** Waits until nothing is pending, and exactly these paths are listed. */
    lists: (paths, query) =>
      until((got) => {
        expect(got).toMatchObject({ scanned: true, settling: 0, reading: 0 });
        expect(got.items.map((item) => item.path).sort()).toEqual(paths.toSorted());
      }, query),
    file: ({ version }) => client.get(`${path}/files/${version}`),
    archive: (items) => client.post(`${path}/files`, { versions: items.map(({ version }) => version) }),
    /** Has the source scanned anew, and waits for that. */
    async rescan() {
      const later = await readingUnder(node, agreementId);
      return later.until((got) => expect(got).toMatchObject({ scanned: true, settling: 0, reading: 0 }));
    },
    state: async () =>
      (await node.operator.get('/management/sources?limit=1000').expect(200)).body.items.find(({ agreements }) =>
        agreements.includes(agreementId),
      ),
    troubles: async () =>
      (await node.operator.get('/management/troubles').expect(200)).body.items.filter(
        ({ lane }) => lane === agreementId,
      ),
  };
}

export const named = ({ items }, path) => items.find((item) => item.path === path);

/** The text of each entry, by its name. */
export async function entriesOf({ bytes }) {
  const [archive, entries] = [extract(), {}];
  archive.end(bytes);
  for await (const entry of archive) {
    entries[entry.header.name] = '';
    for await (const chunk of entry) entries[entry.header.name] += chunk;
  }
  return entries;
}
