// Installs each SDK of build/sdks/ in a clean place. There it runs the last release's programs against a new node, and
// today's example, samples and checks against two nodes that have joined.
import assert from 'node:assert/strict';
import { copyFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { chosen, cleanFolder, run } from './programs.js';
import { INSTALLS } from './sdks/installs.js';
import { startPair } from './sdks/pair.js';
import { copyReleasedPrograms, runReleasedPrograms } from './sdks/released.js';
import { writeSamples } from './sdks/samples.js';

const TIMEOUT_MS = 600_000;
const MOST_GROWTH_MB = 100;
const VERIFIED = 'Verified: the provider states that it sent this file, and the consumer that it received it.';

const pair = startPair();

async function check(language, install) {
  const cwd = cleanFolder();
  for (const source of [`examples/${language}`, `test/client/${language}`]) cpSync(source, cwd, { recursive: true });
  await copyReleasedPrograms(language, join(cwd, 'released'));
  writeSamples(language, cwd);
  const command = await install(cwd);
  const execute = async (name, options) =>
    (await run(...command(name), { cwd, timeout: TIMEOUT_MS, ...options })).stdout;
  const say = (text) => console.log(text.trimEnd().replace(/^/gm, language.padEnd(12)));

  await runReleasedPrograms(language, cwd, execute);
  say('The programs of the last release run unchanged.');

  const { env, consumer, assertIsReport } = await pair;
  copyFileSync(consumer.caFile, join(cwd, 'ca.crt'));
  const printed = await execute('example', { env });
  say(printed);
  assert.deepEqual(printed.match(/^[a-z]+(?= may )/gim), ['large', 'readings', 'report']);
  if (language !== 'typescript') await execute('checks', { env });
  if (language === 'java') return;

  assert.ok(printed.includes(VERIFIED));
  await assertIsReport(join(cwd, 'report.pdf'));
  const { size, verified, growth } = JSON.parse(await execute('memory', { env }));
  say(`A verified download of ${size / 1e6} MB grew memory by ${Math.round(growth / 1e6)} MB.`);
  assert.deepEqual({ size, verified }, { size: 500e6, verified: true });
  assert.ok(growth < MOST_GROWTH_MB * 1e6);
}

await Promise.all([pair, ...chosen(INSTALLS).map(([language, install]) => check(language, install))]);
const { provider, consumer } = await pair;
for (const node of [provider, consumer]) {
  assert.deepEqual(node.errors, []);
  node.stop();
}
