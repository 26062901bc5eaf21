import { execFileSync, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { FOLDER_CALLS } from '../../src/datasets/folder/folder-calls.js';
import { FolderThreads } from '../../src/datasets/folder/folder-threads.js';
import { FolderWatcher } from '../../src/datasets/folder/folder-watcher.js';
import { startNode, useNode } from '../support/node.js';
import { patterned } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { entriesOf, folderWith, named, reading, ROOT, SHARING } from '../support/shared-files.js';
import { addressOf } from '../support/sharing.js';

const LARGE = patterned(1_500_000);
const LONG_AGO = new Date('2001-02-03T04:05:06Z');

describe('by scans alone', () => {
  const node = useNode({ env: { ...SHARING, WAYBILL_WATCH: 'off' } });

  test('a file that arrives with an old time is found, and so is an edit that keeps size and time', async () => {
    const folder = folderWith({ recent: 'one' });
    const pull = await reading(node, folder.source);
    let { next } = await pull.lists(['recent']);
    for (const content of ['two', 'owt']) {
      folder.put('old', content);
      fs.utimesSync(folder.at('old'), LONG_AGO, LONG_AGO);
      const page = await pull.lists(['old'], { cursor: next });
      expect(page.items).toMatchObject([{ docId: addressOf(content), modifiedAt: LONG_AGO.toISOString() }]);
      ({ next } = page);
    }
    expect(await pull.state()).toMatchObject({ watching: false, files: 2, bytes: 6, scannedAt: expect.any(String) });
  });

  test('a file is not listed before it has stood still', async () => {
    const pull = await reading(node, folderWith({ a: 'one' }, { settleSeconds: 3600 }).source);
    await pull.until((page) => expect(page).toMatchObject({ items: [], scanned: true, settling: 1 }));
    expect((await pull.page({ wait: 1 })).items).toEqual([]);
  });

  test('a file that never settles is reported, holds up no other, and is listed once it does', async () => {
    const folder = folderWith({ done: 'one' }, { settleSeconds: 0.1 });
    // In a process of its own, since this one can be busy for longer than the settling time.
    const writer = spawn('sh', ['-c', 'while :; do echo line >> "$0"; sleep 0.01; done', folder.at('log')]);
    onTestFinished(() => writer.kill());
    const pull = await reading(node, folder.source);
    const page = await pull.until((got) => expect(got).toMatchObject({ unsettled: 1, settling: 0, reading: 0 }));
    expect(named(page, 'done')).toBeDefined();
    await eventually(async () =>
      expect(await pull.troubles()).toMatchObject([{ lastError: expect.stringMatching(/"log".*keeps changing/) }]),
    );
    writer.kill();
    await pull.until((got) => expect(named(got, 'log').docId).toBe(addressOf(fs.readFileSync(folder.at('log')))));
    await eventually(async () => expect(await pull.troubles()).toEqual([]));
  });

  test('a missing folder is a trouble that forgets nothing, and tells the partner no path', async () => {
    const folder = folderWith({ a: 'one', b: 'two' });
    const pull = await reading(node, folder.source);
    const { items } = await pull.lists(['a', 'b']);
    fs.renameSync(folder.path, `${folder.path}.away`);
    for (const request of [pull.file(items[0]), pull.archive(items)]) {
      expect((await request.expect(503)).text).not.toContain(folder.path);
    }
    await pull.until((page) => expect(page).toMatchObject({ items, trouble: 'the source is missing' }));
    expect(await pull.troubles()).toMatchObject([{ kind: 'source', peer: folder.path }]);
    fs.renameSync(`${folder.path}.away`, folder.path);
    await pull.until(({ trouble }) => expect(trouble).toBeUndefined());
    expect((await pull.rescan()).items).toEqual(items);
  });

  test('links and FIFOs are not read, and names that cannot be sent are reported', async () => {
    const [folder, outside] = [folderWith({ good: 'one', 'a\uFFFD': 'valid' }), folderWith({ secret: 'two' })];
    fs.symlinkSync(outside.at('secret'), folder.at('link'));
    fs.symlinkSync(outside.path, folder.at('folder-link'));
    execFileSync('mkfifo', [folder.at('fifo')]);
    fs.writeFileSync(Buffer.concat([Buffer.from(folder.at('latin')), Buffer.from([0xe9])]), 'three');
    const long = `${'d'.repeat(250)}/`.repeat(4) + 'f'.repeat(30);
    folder.put(long, 'four');
    const pull = await reading(node, folder.source);
    expect(await pull.lists(['good', 'a\uFFFD'])).toMatchObject({ leftOut: 2 });
    expect(Object.fromEntries((await pull.state()).leftOut.map(({ path, reason }) => [path, reason]))).toEqual({
      link: 'it is a link',
      'folder-link': 'it is a link',
      fifo: 'it is not a regular file',
      'latin\uFFFD': 'its name is not valid UTF-8',
      [long]: 'its path has more than 1024 bytes',
    });
    expect(await pull.troubles()).toMatchObject([
      { kind: 'source-files', lastError: expect.stringContaining('1 more') },
    ]);
  });

  test('a large file that is being read holds up no small one', async () => {
    const folder = folderWith({ huge: '' });
    fs.truncateSync(folder.at('huge'), 2 ** 38);
    const pull = await reading(node, folder.source);
    await pull.until((page) => expect(page).toMatchObject({ reading: 1 }));
    folder.put('small', 'one');
    folder.put('medium', LARGE);
    await pull.until(({ items }) => expect(items).toHaveLength(2));
    fs.truncateSync(folder.at('huge'), 1);
    await pull.lists(['small', 'medium', 'huge']);
  });

  test('the API names only folders below the roots', async () => {
    const [folder, outside] = [folderWith({ file: '' }), scratchFolder()];
    fs.symlinkSync(outside, folder.at('link'));
    for (const [source, cause] of [
      [{ path: outside }, 'WAYBILL_FOLDERS'],
      [{ path: `${ROOT}/..` }, 'WAYBILL_FOLDERS'],
      [{ path: folder.at('link') }, 'WAYBILL_FOLDERS'],
      [{ path: 'relative' }, 'absolute'],
      [{ path: folder.at('file') }, 'is not a folder'],
      [{ path: folder.path, include: ['!a'] }, 'include[0]'],
    ]) {
      const dataset = { id: 'd', formats: ['HttpData-PULL'], offers: [], source: { kind: 'folder', ...source } };
      expect((await node.operator.post('/management/datasets', dataset).expect(400)).body.detail).toContain(cause);
    }
  });
});

describe('between scans', () => {
  const quiet = { ...SHARING, WAYBILL_SCAN_SECONDS: '3600' };
  const [watching, blind] = [useNode({ env: quiet }), useNode({ env: { ...quiet, WAYBILL_WATCH: 'off' } })];

  test('watching finds new files, also in folders that are new', async () => {
    const folder = folderWith({ a: 'one' });
    const pull = await reading(watching, folder.source);
    await eventually(async () => expect(await pull.state()).toMatchObject({ watching: true }));
    const prepared = folderWith({ 'y/z/b': 'two' });
    fs.renameSync(prepared.path, folder.at('x'));
    await pull.lists(['a', 'x/y/z/b']);
    folder.put('x/y/z/c.part', 'three');
    fs.renameSync(folder.at('x/y/z/c.part'), folder.at('x/y/z/c'));
    folder.remove('a');
    await pull.lists(['x/y/z/b', 'x/y/z/c']);
  });

  test('a watcher that dies is reported, and a scan finds what it missed', async () => {
    const folder = folderWith({ a: 'one' });
    const pull = await reading(watching, folder.source);
    await eventually(async () => expect(await pull.state()).toMatchObject({ watching: true }));
    watching.get(FolderWatcher).helper.process.kill('SIGKILL');
    folder.put('b', 'two');
    await eventually(async () =>
      expect(await pull.state()).toMatchObject({ watching: false, watchFailure: expect.any(String) }),
    );
    await pull.lists(['a', 'b']);
  });

  test('a scan reads no file that matches its record', async () => {
    const pull = await reading(blind, folderWith({ small: 'one', 'sub/large': LARGE }).source);
    await pull.lists(['small', 'sub/large']);
    const calls = vi.spyOn(blind.get(FolderThreads), 'call');
    onTestFinished(() => calls.mockRestore());
    await pull.rescan();
    expect(new Set(calls.mock.calls.map(([name]) => name))).toEqual(new Set(['names', 'entries']));
  });

  test('a file that has changed is not delivered, and its next version follows', async () => {
    const changed = Buffer.from(LARGE).fill(1, 100, 200);
    const folder = folderWith({ alone: 'one', packed: 'two', large: LARGE, kept: 'three' });
    const pull = await reading(blind, folder.source);
    const page = await pull.lists(['alone', 'packed', 'large', 'kept']);
    folder.put('alone', 'eno');
    await pull.file(named(page, 'alone')).expect(410);
    folder.put('large', changed);
    await pull.file(named(page, 'large')).expect(410);
    folder.put('packed', 'owt');
    const archive = await pull.archive([named(page, 'packed'), named(page, 'kept')]).expect(200);
    expect(Object.values(await entriesOf(archive))).toEqual(['three']);
    // Even with its earlier bytes it must come again, since the consumer has passed over it.
    folder.put('packed', 'two');
    const later = await pull.lists(['alone', 'packed', 'large'], { cursor: page.next });
    expect(named(later, 'large').docId).toBe(addressOf(changed));
  });

  test('where a path really leads is checked when it is opened', async () => {
    const files = { 'sub/small': 'one', 'sub/large': LARGE, fifo: '' };
    const [folder, outside] = [folderWith({ ...files, kept: '' }), folderWith(files)];
    for (const path of Object.keys(files)) {
      const pull = await reading(blind, { ...folder.source, include: [path, 'kept'] });
      const page = await pull.lists([path, 'kept']);
      const [top] = path.split('/');
      fs.renameSync(folder.at(top), folder.at('.away'));
      if (top === 'fifo') execFileSync('mkfifo', [folder.at(top)]);
      else fs.symlinkSync(outside.at(top), folder.at(top));
      await pull.file(named(page, path)).expect(410);
      folder.remove(top);
      fs.renameSync(folder.at('.away'), folder.at(top));
    }
  });
});

test('the data folder is never shared, and a root that is taken away stops the sharing', async () => {
  const folder = folderWith({ a: 'one' });
  const dataDir = folder.at('data');
  const node = await startNode({ dataDir, env: SHARING });
  const pull = await reading(node, folder.source);
  const { items } = await pull.lists(['a']);
  expect((await pull.state()).leftOut).toEqual([{ path: 'data', reason: "it is the node's data folder" }]);
  const source = { kind: 'folder', path: join(dataDir, 'keys') };
  await node.operator
    .post('/management/datasets', { id: 'k', formats: ['HttpData-PULL'], offers: [], source })
    .expect(400);

  await node.restart({ WAYBILL_FOLDERS: '' });
  expect(await pull.page()).toMatchObject({ items: [], trouble: expect.stringContaining('no longer allows') });
  await pull.file(items[0]).expect(503);
  await eventually(async () => expect((await pull.state()).trouble).toContain('WAYBILL_FOLDERS'));
  await node.restart(SHARING);
  expect((await pull.lists(['a'])).items).toEqual(items);
});

test('the data folder is known by its inode, since a mount can give it another path', () => {
  const [folder, dataFolder] = [folderWith({ 'data/keys/key': 'secret' }), join(scratchFolder(), 'elsewhere')];
  fs.symlinkSync(folder.at('data'), dataFolder);
  const scope = { root: folder.path, dataFolder };
  expect(FOLDER_CALLS.entries(scope, ['data', 'data/keys/key'])).toEqual([{ type: 'private' }, { type: 'private' }]);
  expect(FOLDER_CALLS.readSmall(scope, [{ path: 'data/keys/key', size: 6, stamp: '' }]).reads).toEqual([{}]);
});
