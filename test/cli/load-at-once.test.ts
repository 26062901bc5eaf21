import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { run } from '../support/node.js';
import { scratchFolder } from '../support/scratch.js';

/** In a Node of its own, since Vitest replaces the loader. */
async function load(dependency, ...flags) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'dependency.mjs'), `console.log('loading'); ${dependency}`);
  writeFileSync(join(folder, 'module.mjs'), "export { value } from './dependency.mjs';");
  writeFileSync(
    join(folder, 'main.mjs'),
    `import { loadAtOnce } from '${pathToFileURL('dist/cli/load-at-once.js')}';
     const loading = loadAtOnce(new URL('module.mjs', import.meta.url));
     console.log('returned');
     console.log(await loading.then(({ value }) => value, ({ message }) => message));`,
  );
  const { stdout } = await run(process.execPath, [...flags, join(folder, 'main.mjs')]);
  return stdout.trim().split('\n');
}

test('a module is loaded before the call returns', async () => {
  expect(await load('export const value = 7;')).toEqual(['loading', 'returned', '7']);
});

test('a module that awaits at its top level is imported instead, and runs once', async () => {
  expect(await load('export const value = await 7;')).toEqual(['returned', 'loading', '7']);
});

test('so is any module, on a Node that cannot require one', async () => {
  const lines = await load('export const value = 7;', '--no-experimental-require-module');
  expect(lines).toEqual(['returned', 'loading', '7']);
});

test("a module's own error is passed on", async () => {
  expect(await load("export const value = 7; throw new Error('broken');")).toEqual(['loading', 'returned', 'broken']);
});
