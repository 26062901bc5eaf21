import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import * as s3 from '@aws-sdk/client-s3';
import { pack } from 'tar-stream';
import { Landing, Places } from '../../src/data-plane/index.js';
import { Database } from '../../src/platform/database/database.js';
import { dataAddress, transferWith } from './dsp-peer.js';
import { mockServer } from './mock-server.js';
import { describeWith } from './needs.js';
import { createBucket } from './s3.js';
import { eventually, scratchFolder } from './scratch.js';
import { addressOf } from './sharing.js';

export const LANDING_ROOT = fs.realpathSync(scratchFolder());
export const MODIFIED = '2020-02-03T04:05:06.000Z';

/** `own` leaves the time out of the paths below the node's own folders: `.waybill-aside/a.txt`. */
const views = (all) => ({
  files: async () => Object.fromEntries((await all()).filter(([name]) => !name.startsWith('.waybill-'))),
  own: async (kind) =>
    (await all())
      .filter(([name]) => name.startsWith(`.waybill-${kind}/`))
      .map(([name, text]) => `${name.split('/').slice(2).join('/')}: ${text}`)
      .sort(),
});

export function folderPlace(path = fs.mkdtempSync(join(LANDING_ROOT, 'in '))) {
  const at = (name) => join(path, name);
  const all = () =>
    fs
      .readdirSync(path, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((file) => [relative(path, file), fs.readFileSync(file, 'latin1')]);
  return {
    ...views(all),
    at,
    place: { kind: 'folder', path },
    put: (name, text) => (fs.mkdirSync(dirname(at(name)), { recursive: true }), fs.writeFileSync(at(name), text)),
    remove: (name) => fs.rmSync(at(name)),
    timeOf: (name) => fs.statSync(at(name)).mtime.toISOString(),
  };
}

export async function bucketPlace() {
  const { client, Bucket, env } = await createBucket();
  const at = (name) => ({ Bucket, Key: `in/${name}` });
  const read = async ({ Key }) => {
    const { Body } = await client.send(new s3.GetObjectCommand({ Bucket, Key }));
    return [Key.replace(/^in\//, ''), await Body.transformToString('latin1')];
  };
  const all = async () =>
    Promise.all(((await client.send(new s3.ListObjectsV2Command({ Bucket }))).Contents ?? []).map(read));
  const head = (name) => client.send(new s3.HeadObjectCommand(at(name)));
  const keys = { accessKeyId: env.AWS_ACCESS_KEY_ID, secretAccessKey: env.AWS_SECRET_ACCESS_KEY };
  return {
    ...views(all),
    head,
    place: { kind: 's3', url: `s3://${Bucket}/in`, endpoint: env.AWS_ENDPOINT_URL, ...keys },
    put: (name, text) => client.send(new s3.PutObjectCommand({ ...at(name), Body: Buffer.from(text) })),
    remove: (name) => client.send(new s3.DeleteObjectCommand(at(name))),
    timeOf: async (name) => new Date((await head(name)).Metadata.mtime * 1000).toISOString(),
  };
}

/** Runs a suite for each kind of place. */
export function inEachPlace(suite) {
  describeWith([], 'in a folder', () => suite(folderPlace, 'folder'));
  describeWith(['TEST_S3_URL'], 'in a bucket', () => suite(bucketPlace, 's3'));
}

/**
 * A provider of files that lists whatever a test tells it to. `fetched` has the paths that it has sent. `alter` may
 * replace a reply, or answer by itself.
 */
export async function fileProvider(files = {}) {
  let last = 0;
  const listed = new Map();
  const provider = await mockServer(async (seen, response) => {
    const reply = await replyTo(seen);
    return (await provider.alter?.(seen, reply, response)) ?? reply;
  });
  const find = (version) => [...listed.values()].find((file) => file.version === Number(version));

  async function replyTo({ path, json, headers }) {
    const { pathname, searchParams } = new URL(path, provider.url);
    if (pathname === '/data') {
      const rest = [...listed.values()].filter(({ version }) => version > Number(searchParams.get('cursor')));
      const items = rest.slice(0, searchParams.get('limit') ?? 100).map(({ bytes, ...item }) => item);
      const next = String(items.at(-1)?.version ?? searchParams.get('cursor') ?? 0);
      const body = { items, next, more: rest.length > items.length, scanned: true, settling: 0, reading: 0 };
      return { body, headers: { 'waybill-shape': 'files' } };
    }
    const asked = (json?.versions ?? [pathname.split('/').at(-1)]).flatMap((version) => find(version) ?? []);
    provider.fetched.push(...asked.map((file) => file.path));
    if (json) {
      const [archive, pieces] = [pack(), []];
      for (const { version, bytes } of asked) archive.entry({ name: String(version) }, bytes);
      archive.finalize();
      for await (const piece of archive) pieces.push(piece);
      return { body: Buffer.concat(pieces) };
    }
    return asked[0] ? rangeOf(asked[0].bytes, headers) : 410;
  }

  provider.fetched = [];
  provider.remove = (path) => listed.delete(path);
  provider.put = (path, content, lies) => {
    const bytes = Buffer.from(content);
    listed.delete(path);
    listed.set(path, {
      version: ++last,
      path,
      size: bytes.length,
      modifiedAt: MODIFIED,
      docId: addressOf(bytes),
      bytes,
      ...lies,
    });
  };
  for (const [path, content] of Object.entries(files)) provider.put(path, content);
  return provider;
}

/** Bytes as a Waybill provider sends those that it can resume. */
export function rangeOf(bytes, { range = '' }) {
  const start = Number(/\d+/.exec(range)?.[0] ?? 0);
  const headers = { 'accept-ranges': 'bytes', etag: `"${addressOf(bytes)}"`, 'content-length': bytes.length - start };
  if (start > 0) headers['content-range'] = `bytes ${start}-${bytes.length - 1}/${bytes.length}`;
  return { status: start > 0 ? 206 : 200, body: bytes.subarray(start), headers };
}

/** A started transfer whose data is at a mock's `/data`. */
export async function transferFrom(node, provider) {
  const transfer = await transferWith(node, 'consumer');
  await transfer.reaches('REQUESTED');
  await transfer
    .send('start', { dataAddress: dataAddress(`${provider.url}/data`, { authorization: 'pull-secret' }) })
    .expect(200);
  return transfer;
}

/** Plays the part of a subscription. `owner.onCommit` runs in each of its transactions. */
export async function ownerOf(node, transfer, place, datasetId = 'reports') {
  await node.get(Places).accept(place, 'into');
  const owner = { ownerId: randomUUID(), transfer, place, position: null };
  owner.round = (signal = new AbortController().signal) =>
    node.get(Landing).round({
      ...{ ownerId: owner.ownerId, transferId: owner.transfer.id, place: owner.place, position: owner.position },
      ...{ datasetId, waitSeconds: 0, signal },
      commit: async (tx, progress) => {
        await owner.onCommit?.(progress);
        tx.afterCommit(() => (owner.position = progress.position));
      },
    });
  /** Runs rounds until `check` passes, for what is tried again after a pause. */
  owner.roundsUntil = (check) => eventually(async () => check(await owner.round()));
  /** The transaction that would record what has landed fails, as if the node had been killed before it. */
  owner.crashingRound = async () => {
    owner.onCommit = ({ files }) => (files > 0 ? Promise.reject(new Error('killed')) : undefined);
    const error = await owner.round().catch((thrown) => thrown);
    owner.onCommit = undefined;
    if (error.message !== 'killed') throw new Error('the round did not crash', { cause: error });
  };
  owner.deliveries = async () =>
    (await node.operator.get(`${owner.transfer.path}/deliveries?limit=1000`).expect(200)).body.items;
  owner.signedFor = async () =>
    (await owner.deliveries())
      .filter(({ complete }) => complete)
      .map(({ path }) => path)
      .sort();
  owner.forget = () => node.get(Database).write((tx) => node.get(Landing).forget(tx, owner.ownerId));
  return owner;
}

/** A provider with these files, and an owner that lands them. */
export async function landingOf(node, place, files) {
  const provider = await fileProvider(files);
  return { provider, owner: await ownerOf(node, await transferFrom(node, provider), place) };
}
