import { mkdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Environment } from '../../src/platform/config/environment.js';
import { AllowedFolders, allowFolder } from '../../src/platform/folders/allowed-folders.js';
import { parseFolders } from '../../src/platform/folders/folder-list.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { withKeptKeys, withoutKeys } from '../../src/platform/s3/bucket-address.js';
import { Buckets } from '../../src/platform/s3/buckets.js';
import { scratchFolder } from '../support/scratch.js';

describe('folders', () => {
  function start(configured = true) {
    const top = realpathSync(scratchFolder());
    const [root, data] = [join(top, 'my root'), new DataFolder(join(top, 'my root', 'data'))];
    mkdirSync(data.root, { recursive: true });
    const folders = new AllowedFolders(new Environment({ WAYBILL_FOLDERS: configured ? root : '' }), data);
    return { top, root, data, check: (path) => folders.check(path, 'path') };
  }

  test.each([
    ['/a,/b', ['/a', '/b']],
    ['/a:/b/ ; /c d,', ['/a', '/b', '/c d']],
    ['/a /b\n./c ~/d', ['/a', '/b', resolve('c'), join(homedir(), 'd')]],
    ['/srv/Smith, Jones: 2030', ['/srv/Smith, Jones: 2030']],
    ['["/a,/b"]', ['/a,/b']],
  ])('the setting %j names %j', (text, roots) => expect(parseFolders(text)).toEqual(roots));

  test('a path must really lead below a root, and not into the data folder', async () => {
    const { top, root, data, check } = start();
    symlinkSync(top, join(root, 'out'));
    symlinkSync(join(top, 'nowhere'), join(root, 'dangling'));
    symlinkSync(root, join(top, 'alias'));
    expect(await check(join(top, 'alias', 'new', 'deeper'))).toBe(join(root, 'new', 'deeper'));
    for (const path of [top, `${root}2`, `${root}/../x`, join(root, 'out', 'x')]) {
      await expect(check(path)).rejects.toThrow(/below a folder in WAYBILL_FOLDERS/);
    }
    await expect(check(join(root, 'dangling', 'x'))).rejects.toThrow(/cannot be followed/);
    await expect(check(data.path('keys'))).rejects.toThrow(/inside the node's data folder/);
    await expect(check('relative')).rejects.toThrow(/absolute/);
  });

  test('none is allowed by default, and one that a command adds counts at once, but not a link put in its place', async () => {
    const { top, data, check } = start(false);
    const added = join(top, 'added');
    mkdirSync(added);
    await expect(check(added)).rejects.toThrow(/names none/);
    await allowFolder(data, added);
    expect(await check(join(added, 'x'))).toBe(join(added, 'x'));
    rmSync(added, { recursive: true });
    symlinkSync(top, added);
    await expect(check(added)).rejects.toThrow(/WAYBILL_FOLDERS/);
    await expect(allowFolder(data, data.path('keys'))).rejects.toThrow(/data folder/);
  });
});

describe('buckets', () => {
  const keys = { accessKeyId: 'id', secretAccessKey: 'secret' };
  const own = { AWS_ACCESS_KEY_ID: 'own', AWS_ENDPOINT_URL: 'http://127.0.0.1:1' };
  const store = { ...own, WAYBILL_OBJECT_STORE_URL: 's3://bucket/node/objects' };
  const checking = (variables, address) => () => new Buckets(new Environment(variables)).check(address, 'into');

  test.each([
    [store, { url: 's3://bucket', ...keys }, /own object store/],
    [store, { url: 's3://BUCKET/node/objects/x', endpoint: 'http://localhost:1', ...keys }, /own object store/],
    [store, { url: 's3://bucket/x/../node', ...keys }, /without \/\//],
    [store, { url: 's3://node/objects', endpoint: 'http://127.0.0.1:1/bucket', ...keys }, /no path/],
    [store, { url: 's3://other' }, /WAYBILL_BUCKETS/],
    [{}, { url: 's3://other' }, /WAYBILL_BUCKETS/],
    [{ ...own, WAYBILL_BUCKETS: 's3://other/in' }, { url: 's3://other/inner' }, /WAYBILL_BUCKETS/],
    [own, { url: 's3://other', endpoint: 'http://127.0.0.1:2' }, /no other endpoint/],
    [{}, { url: 's3://other', accessKeyId: 'id' }, /both/],
    [{}, { url: 'https://other', ...keys }, /s3:\/\/bucket\/prefix/],
  ])('with %j, %j is refused', (variables, address, message) => expect(checking(variables, address)).toThrow(message));

  test.each([
    [store, { url: 's3://bucket/node/objects2/', ...keys }, 'node/objects2/'],
    [{ ...store, WAYBILL_BUCKETS: 's3://other/in' }, { url: 's3://other/in/a b' }, 'in/a b/'],
    [own, { url: 's3://other', endpoint: own.AWS_ENDPOINT_URL }, ''],
  ])('with %j, %j is taken', (variables, address, prefix) =>
    expect(checking(variables, address)().prefix).toBe(prefix),
  );

  test('keys are hidden, and kept only for the service that they were given for', () => {
    const stored = { url: 's3://bucket', endpoint: 'https://one.example', ...keys };
    expect(withKeptKeys(withoutKeys(stored), stored)).toEqual(stored);
    const moved = { url: 's3://bucket', endpoint: 'https://other.example' };
    expect(withKeptKeys(moved, stored)).toEqual(moved);
  });
});
