import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { maven } from '../../scripts/toolchains.js';
import { saved } from '../support/evidence.js';
import { run, startNode } from '../support/node.js';
import { reservePort, scratchFolder } from '../support/scratch.js';
import { startDriver, TCK_ID } from './driver.js';
import { CATALOGS, NEGOTIATIONS, TRANSFERS } from './scripts.js';

const PACKAGES = ['metadata', 'catalog', 'cn', 'tp'];

/** Maven works it out on every run, so the jars are always those that the pom names. */
async function tckClasspath() {
  const file = join(scratchFolder(), 'classpath');
  await maven(['dependency:build-classpath', `-Dmdep.outputFile=${file}`], import.meta.dirname);
  return readFileSync(file, 'utf8');
}

test('the official TCK passes its 65 enabled cases', { timeout: 600_000 }, async () => {
  const classpath = await tckClasspath();
  const node = await startNode({ spawned: true });
  const driver = await startDriver(node);
  const port = await reservePort();
  const settings = {
    'dataspacetck.host': '127.0.0.1',
    'dataspacetck.port': port,
    'dataspacetck.callback.address': `http://127.0.0.1:${port}`,
    'dataspacetck.dsp.local.connector': false,
    'dataspacetck.dsp.connector.agent.id': node.id,
    'dataspacetck.dsp.connector.http.url': node.url,
    'dataspacetck.dsp.connector.http.base.url': node.url,
    'dataspacetck.dsp.connector.http.headers.authorization': `Bearer ${await node.token(TCK_ID)}`,
    ...driver.settings,
  };
  const { config } = saved({
    config: Object.entries(settings)
      .map((entry) => entry.join('='))
      .join('\n'),
  });
  const store = join(scratchFolder(), 'trust.p12');
  expect(
    (
      await run('keytool', [
        '-importcert',
        '-noprompt',
        '-file',
        node.caFile,
        '-keystore',
        store,
        '-storepass',
        'public',
      ])
    ).code,
  ).toBe(0);

  const trust = [`-Djavax.net.ssl.trustStore=${store}`, '-Djavax.net.ssl.trustStorePassword=public'];
  const launcher = join(import.meta.dirname, 'Launcher.java');
  const { code, stdout, stderr } = await run('java', [...trust, '-cp', classpath, launcher, config, ...PACKAGES]);
  process.stdout.write(stdout + stderr);

  // A run that finds no cases has no failures either, so each case must be seen to pass.
  const passed = [...stdout.matchAll(/SUCCESSFUL: (\S+)/g)].map(([, name]) => name.replace(/[:-]/g, '_'));
  expect(passed.sort()).toEqual(['MET_01_01', ...CATALOGS, ...NEGOTIATIONS.keys(), ...TRANSFERS.keys()].sort());
  expect(passed).toHaveLength(65);
  expect(code).toBe(0);
  expect(await driver.failures()).toEqual([]);
});
