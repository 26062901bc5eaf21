import { readdirSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { saved } from '../support/evidence.js';
import { run, startNode } from '../support/node.js';
import { reservePort, scratchFolder } from '../support/scratch.js';
import { SCRIPTS, startDriver, TCK_ID } from './driver.js';

/** The TCK runs every package that it finds, and has no setting to choose among them. */
function transferAndMetadataOnly(classpath) {
  return classpath
    .split(delimiter)
    .flatMap((entry) =>
      basename(entry) === '*' ? readdirSync(dirname(entry)).map((name) => join(dirname(entry), name)) : entry,
    )
    .filter((entry) => !/dsp-(catalog|contract-negotiation)/.test(entry))
    .join(delimiter);
}

test('the official TCK passes its 30 enabled transfer cases and its metadata case', { timeout: 600_000 }, async () => {
  const node = await startNode({ spawned: true });
  const driver = await startDriver(node);
  const port = await reservePort();
  const settings = {
    'dataspacetck.host': '127.0.0.1',
    'dataspacetck.port': port,
    'dataspacetck.callback.address': `http://127.0.0.1:${port}`,
    'dataspacetck.ansi': false,
    'dataspacetck.dsp.local.connector': false,
    'dataspacetck.dsp.connector.agent.id': node.id,
    'dataspacetck.dsp.connector.http.url': node.url,
    'dataspacetck.dsp.connector.http.base.url': node.url,
    'dataspacetck.dsp.connector.http.headers.authorization': `Bearer ${await node.token(TCK_ID)}`,
    'dataspacetck.dsp.connector.transfer.initiate.url': driver.initiateUrl,
    'dataspacetck.dsp.connector.negotiation.initiate.url': driver.initiateUrl,
    ...Object.fromEntries(
      [...SCRIPTS.keys()].flatMap((name) => [
        [`${name}_AGREEMENTID`, name],
        [`${name}_FORMAT`, 'HttpData-PULL'],
      ]),
    ),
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
  const classpath = transferAndMetadataOnly(process.env.TCK_CLASSPATH);
  const { stdout, stderr } = await run('java', [
    ...trust,
    '-cp',
    classpath,
    'org.eclipse.dataspacetck.dsp.suite.DspTckSuite',
    '-config',
    config,
  ]);
  process.stdout.write(stdout + stderr);

  // It exits with 0 whatever happens, also when it finds no cases, so each case must be seen to pass.
  const passed = [...stdout.matchAll(/SUCCESSFUL: (\S+)/g)].map(([, name]) => name.replace(/[:-]/g, '_'));
  expect(passed.sort()).toEqual([...SCRIPTS.keys(), 'MET_01_01'].sort());
  expect(passed).toHaveLength(31);
  expect(stdout).toContain('Failed tests: 0');
  await driver.finished();
});
