import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Places } from '../../src/data-plane/index.js';
import { MOST_FAULTS } from '../../src/data-plane/landing/files/owed-files.js';
import { Drafts } from '../../src/data-plane/landing/places/drafts.js';
import { folderTraits } from '../../src/data-plane/landing/places/folder-traits.js';
import { FolderVisit } from '../../src/data-plane/landing/places/folder-visit.js';
import { bucketPlace, folderPlace, LANDING_ROOT, landingOf, transferFrom } from '../support/landing.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { useNode } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';

const node = useNode({ dataDir: join(LANDING_ROOT, 'home', 'data'), env: { WAYBILL_FOLDERS: LANDING_ROOT } });
const systemError = (code) => Object.assign(new Error(code), { code, syscall: 'link', errno: -1 });
const trouble = (message) => ({ kind: 'place', message: expect.stringMatching(message) });
afterEach(() => vi.restoreAllMocks());

async function start(files, into = folderPlace()) {
  return { into, ...(await landingOf(node, into.place, files)) };
}

describe('a folder', () => {
  test('a draft is hidden and has no ending, and it and its folders are synced before the commit', async () => {
    const { into, owner } = await start({ 'd/a.csv': 'one' });
    const steps = [];
    const { put, sync } = FolderVisit.prototype;
    vi.spyOn(FolderVisit.prototype, 'put').mockImplementation(async function (...given) {
      steps.push(...(await into.own('drafts')));
      return put.apply(this, given);
    });
    vi.spyOn(FolderVisit.prototype, 'sync').mockImplementation(async function () {
      await sync.call(this);
      steps.push([...this.used.keys()].sort());
    });
    owner.onCommit = ({ files }) => files > 0 && steps.push('commit');
    await owner.round();
    expect(steps).toEqual([expect.stringMatching(/^\.[^.]+: one$/), ['.', 'd'], 'commit']);
  });

  test('a parent that is a link is refused, and a link in the place of a file is moved and not followed', async () => {
    const [{ into, owner, provider }, outside] = [
      await start({ 'link/a': '1', 'link/b/c': '2', leaf: '3' }),
      scratchFolder(),
    ];
    fs.writeFileSync(join(outside, 'kept'), 'kept');
    fs.symlinkSync(outside, into.at('link'));
    fs.symlinkSync(join(outside, 'kept'), into.at('leaf'));
    const refused = { state: 'refused', reason: '"link" is a link here, and links are not followed' };
    expect(await owner.round()).toMatchObject({ files: 1, unlanded: [refused, refused] });
    expect([provider.fetched, fs.readdirSync(outside), fs.readFileSync(join(outside, 'kept'), 'utf8')]).toEqual([
      ['leaf'],
      ['kept'],
      'kept',
    ]);

    fs.rmSync(into.at('link'));
    await owner.roundsUntil(({ unlandedCount }) => expect(unlandedCount).toBe(0));
    expect(await into.files()).toEqual({ 'link/a': '1', 'link/b/c': '2', leaf: '3' });
  });

  test("nothing lands in the node's data folder, although that lies inside the place", async () => {
    const { owner, provider } = await start(
      { 'data/keys/secrets.key': 'x', data: 'x', 'data2/a': '1' },
      folderPlace(dirname(node.dataDir)),
    );
    const refused = { reason: "its path leads to the node's data folder" };
    expect(await owner.round()).toMatchObject({ unlanded: [refused, refused] });
    expect(provider.fetched).toEqual(['data2/a']);
  });

  test('a file where a folder is needed is moved aside, and a folder where a file is needed stays', async () => {
    const { into, owner, provider } = await start({ 'was-file': '1', 'was.folder/a': '2' });
    await owner.round();
    provider.put('was-file/a/b', '3');
    provider.put('was-file/c', '4');
    provider.put('was.folder', '5');
    expect(await owner.round()).toMatchObject({ files: 3, unlanded: [] });
    expect(Object.entries(await into.files()).sort()).toEqual([
      ['was-file/a/b', '3'],
      ['was-file/c', '4'],
      ['was.folder/a', '2'],
      [expect.stringMatching(/^was~\w{8}\.folder$/), '5'],
    ]);
    expect(await into.own('aside')).toEqual(['was-file: 1']);
  });

  test('where case and Unicode form are ignored, twins do not overwrite each other, and forbidden names are reported', async () => {
    vi.spyOn(folderTraits, 'of').mockResolvedValue({ ignoresCase: true, ignoresForm: true, hasWindowsNames: true });
    // The test's own file system tells them apart, so the names are folded on their way to it.
    vi.spyOn(FolderVisit.prototype, 'at').mockImplementation(function (name) {
      return join(this.root, name.normalize('NFC').toLowerCase());
    });
    const forbidden = { 'a:b': 'x', 'con.txt': 'x', 'dot./a': 'x' };
    const { into, owner, provider } = await start({ 'D/a.txt': '1', 'd/A.txt': '2', 'caf\u00e9': '3', ...forbidden });
    expect((await owner.round()).unlanded.map(({ path }) => path).sort()).toEqual(Object.keys(forbidden));
    provider.put('cafe\u0301', '4');
    provider.put('D/a.txt', '5');
    provider.put('d/A.txt', '6');
    await owner.round();
    expect([Object.values(await into.files()).sort(), await into.own('aside')]).toEqual([['3', '4', '5', '6'], []]);
  });

  test('a missing folder is a trouble, is not made anew, and clears by itself', async () => {
    const { into, owner, provider } = await start({ a: '1' });
    await owner.round();
    const { path } = into.place;
    fs.renameSync(path, `${path}.away`);
    provider.put('b', '2');
    await expect(owner.round()).rejects.toMatchObject(trouble(/is missing$/));
    await expect(node.get(Places).check(into.place, owner.ownerId)).rejects.toMatchObject(trouble(/is missing$/));
    expect([fs.existsSync(path), provider.fetched]).toEqual([false, ['a']]);
    fs.renameSync(`${path}.away`, path);
    await owner.round();
    expect(await into.files()).toEqual({ a: '1', b: '2' });
  });

  test('the empty mount point of an unmounted share takes nothing, but a folder that was emptied does', async () => {
    const { into, owner, provider } = await start({ a: '1' });
    const depth = vi.spyOn(folderTraits, 'mountDepthOf').mockResolvedValue(30);
    await owner.round();
    fs.rmSync(into.place.path, { recursive: true });
    fs.mkdirSync(into.place.path);
    provider.put('b', '2');
    depth.mockResolvedValue(0);
    await expect(owner.round()).rejects.toMatchObject(trouble(/no longer mounted/));
    expect(fs.readdirSync(into.place.path)).toEqual([]);
    depth.mockResolvedValue(30);
    await owner.round();
    expect(await into.files()).toEqual({ b: '2' });
  });

  test('a full disk is a trouble, fetches nothing, and loses nothing if it fills up while files get their names', async () => {
    const { into, owner, provider } = await start({ a: '1', b: '2' });
    const free = vi.spyOn(Drafts.prototype, 'free').mockResolvedValue(4096);
    await expect(owner.round()).rejects.toMatchObject(trouble(/is full$/));
    expect(provider.fetched).toEqual([]);
    free.mockRestore();
    vi.spyOn(FolderVisit.prototype, 'put').mockRejectedValueOnce(systemError('ENOSPC'));
    await expect(owner.round()).rejects.toMatchObject(trouble(/is full$/));
    expect(await owner.signedFor()).toEqual([]);
    expect(await owner.round()).toMatchObject({ files: 2 });
    expect([await into.files(), await owner.signedFor(), provider.fetched]).toEqual([
      { a: '1', b: '2' },
      ['a', 'b'],
      ['a', 'b'],
    ]);
  });

  test('a file that cannot be stored holds up no other, and lands later', async () => {
    const { into, owner } = await start({ a: '1', b: '2' });
    vi.spyOn(FolderVisit.prototype, 'put').mockRejectedValueOnce(systemError('EBUSY'));
    expect(await owner.round()).toMatchObject({
      files: 1,
      unlanded: [{ state: 'failing', reason: 'it cannot be stored: EBUSY' }],
    });
    await owner.roundsUntil(({ unlandedCount }) => expect(unlandedCount).toBe(0));
    expect([await into.files(), await into.own('drafts')]).toEqual([{ a: '1', b: '2' }, []]);
  });

  test("stale drafts are cleared, but not another owner's, and a released owner leaves only its files", async () => {
    const { into, owner } = await start({ a: '1' });
    const other = (await start({}, into)).owner;
    for (const { ownerId } of [owner, other]) {
      const { drafts } = await node.get(Places).open(into.place, ownerId);
      await drafts.write(Buffer.from(ownerId), undefined);
    }
    await owner.round();
    expect(await into.own('drafts')).toEqual([expect.stringContaining(other.ownerId)]);
    for (const { ownerId } of [owner, other]) await node.get(Places).release(into.place, ownerId);
    expect(fs.readdirSync(into.place.path)).toEqual(['a']);
  });

  test('many pages land, the list of faults is bounded, and a new pass drops what is no longer listed', async () => {
    const bad = Array.from({ length: MOST_FAULTS + 5 }, (_, index) => `../${index}`);
    const good = Array.from({ length: 300 }, (_, index) => `d${index % 7}/${index}`);
    const { into, owner, provider } = await start(Object.fromEntries([...bad, ...good].map((path) => [path, path])));
    const { unlanded, ...result } = await owner.round();
    expect([unlanded.length, result]).toMatchObject([100, { files: 300, unlandedCount: MOST_FAULTS, current: true }]);
    expect(Object.keys(await into.files())).toHaveLength(300);
    for (const path of bad.slice(1)) provider.remove(path);
    owner.transfer = await transferFrom(node, provider);
    expect(await owner.round()).toMatchObject({ files: 0, unlandedCount: 1 });
    await owner.forget();
    owner.position = null;
    expect(await owner.round()).toMatchObject({ files: 300, unlandedCount: 1 });
  });
});

describeWith(['TEST_S3_URL'], 'a bucket', () => {
  test('wrong keys are a trouble that shows no secret, fetch nothing, and clear once they are right', async () => {
    const { into, owner, provider } = await start({ a: '1' }, await bucketPlace());
    owner.place = { ...into.place, secretAccessKey: 'wrong-secret' };
    const failure = await owner.round().catch((error) => error);
    expect(failure).toMatchObject(trouble(/HTTP 403 SignatureDoesNotMatch/));
    expect([failure.message.includes('wrong-secret'), provider.fetched]).toEqual([false, []]);
    owner.place = into.place;
    await owner.round();
    expect(await into.files()).toEqual({ a: '1' });
  });

  test('a file of several parts lands whole, with its type', async () => {
    const text = 'parts '.repeat(1_600_000);
    const { into, owner, provider } = await start({}, await bucketPlace());
    provider.put('large.csv', text, { mediaType: 'text/csv' });
    await owner.round();
    expect([(await into.files())['large.csv'] === text, (await into.head('large.csv')).ContentType]).toEqual([
      true,
      'text/csv',
    ]);
  });
});

test('keys that can list but not write are found out before anything is fetched', async () => {
  const service = await mockServer(({ method }) =>
    method === 'GET'
      ? { body: '<ListBucketResult/>' }
      : { status: 403, body: '<Error><Code>AccessDenied</Code></Error>' },
  );
  const place = { kind: 's3', url: 's3://bucket/in', endpoint: service.url, accessKeyId: 'a', secretAccessKey: 'b' };
  const { owner, provider } = await start({ a: '1' }, { place });
  await expect(owner.round()).rejects.toMatchObject(trouble(/HTTP 403 AccessDenied/));
  expect(provider.fetched).toEqual([]);
});

test.each([
  [401, 'token'],
  [403, 'token'],
  [500, 'provider'],
  [{ status: 429, headers: { 'retry-after': '7' } }, 'provider'],
  [{ body: { items: 3 }, headers: { 'waybill-shape': 'files' } }, 'provider'],
])('the answer %j is a failure of kind %s', async (answer, kind) => {
  const { owner, provider } = await start({ a: '1' });
  provider.alter = () => answer;
  await expect(owner.round()).rejects.toMatchObject({ kind, retryAfterSeconds: answer.status && 7 });
  expect(await owner.deliveries()).toEqual([]);
});
