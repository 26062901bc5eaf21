import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { delivery, evidenceMaker } from '../support/made-bundles.js';
import { waybill } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';

const { trust, chain, bundle } = await evidenceMaker();
const FILES = { 'a.csv': 'a', 'deep/b.bin': 'b'.repeat(3e6) };
const evidence = await bundle(await chain([Object.entries(FILES).map(([path, text]) => delivery(text, 1, { path }))]));
const FLAGS = ['--evidence', 'evidence.json', '--key', 'key.asc'];

function folder() {
  const cwd = scratchFolder();
  for (const name of ['deep', 'empty']) mkdirSync(join(cwd, name));
  for (const [name, text] of Object.entries({ ...FILES, 'evidence.json': evidence, 'key.asc': trust.key })) {
    writeFileSync(join(cwd, name), text);
  }
  return { cwd, verify: (...args) => waybill(['verify', ...args], {}, { cwd }) };
}

test('a folder verifies with its own evidence, a hidden file and a link in it', async () => {
  const { cwd, verify } = folder();
  writeFileSync(join(cwd, '.DS_Store'), 'x');
  symlinkSync(cwd, join(cwd, 'deep/loop'));
  const { code, stdout, stderr } = await verify('.', ...FLAGS, '--json');
  expect([code, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject({
    files: Object.keys(FILES).map((name) => ({ name, path: name, status: 'verified' })),
    passedOver: { hidden: 1, other: 3 },
  });
});

test('each path that fails is named, and an empty folder is no success', async () => {
  const { cwd, verify } = folder();
  writeFileSync(join(cwd, 'a.csv'), 'edited');
  expect(await verify('a.csv', 'deep', 'gone', ...FLAGS)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Changed:\n {2}a.csv: .*\nUnreadable:\n {2}gone: /),
  });
  expect(await verify('empty', ...FLAGS)).toMatchObject({ code: 1, stderr: expect.stringMatching('no file to check') });
});

test('a folder in the place of the bundle is named', async () => {
  expect((await folder().verify('a.csv', '--evidence', 'deep', '--key', 'key.asc')).stderr).toMatch(
    'bundle: it is a folder',
  );
});

test('a bundle can come through a pipe', () => {
  const script = 'cat evidence.json | "$0" "$1" verify a.csv --evidence /dev/stdin --key key.asc';
  const args = ['-c', script, process.execPath, resolve('dist/cli/main.js')];
  expect(execFileSync('sh', args, { cwd: folder().cwd, encoding: 'utf8' })).toMatch(/^Verified/);
});
