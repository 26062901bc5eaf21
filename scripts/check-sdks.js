// Installs each SDK of build/sdks/ in a clean place, runs its example against a new node, and asks the node what arrived.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { copyFileSync, cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataOf } from '../dist/client/index.js';
import { startNode } from './live-node.js';
import { chosen, cleanFolder, run } from './programs.js';
import { INSTALLS } from './sdks/installs.js';

const PARTNER = 'urn:unregistered:example::partner';
const TIMEOUT_MS = 120_000;

async function assertArrived({ operator }, document, printed) {
  const [measurement] = (await dataOf(operator.GET('/management/measurements'))).items;
  const [DOC_ID] = await dataOf(operator.GET('/public/'));
  const [transfer] = (await dataOf(operator.GET('/management/transfers'))).items;
  assert.equal(measurement.system, 'sensor');
  assert.ok(document.equals(await operator.download('/public/{DOC_ID}/', { params: { path: { DOC_ID } } })));
  assert.equal(
    printed,
    `measurement ${measurement.transferId}\ndocument ${DOC_ID}\ntransfer ${transfer.id} REQUESTED\n`,
  );
}

async function check(language, install) {
  const cwd = cleanFolder();
  for (const source of [`examples/${language}`, 'test/client']) cpSync(source, cwd, { recursive: true });
  const [{ example, tour }, node] = await Promise.all([install(cwd), startNode()]);

  const document = randomBytes(700_000);
  writeFileSync(join(cwd, 'document.bin'), document);
  copyFileSync(node.caFile, join(cwd, 'ca.crt'));
  await node.waybill('cert', 'sensor', '--out', cwd);
  const agreement = { id: 'first-agreement', consumerId: PARTNER, formats: ['HttpData-PULL'] };
  await dataOf(node.operator.POST('/management/agreements', { body: agreement }));

  const env = {
    NODE_URL: node.url,
    CALLBACK_URL: `${node.url}/callback`,
    TOKEN: await node.token(PARTNER, 'notary:public'),
    ALL_SCOPES_TOKEN: await node.token(PARTNER, 'notary:public', 'measurements', 'management'),
  };
  const { stdout } = await run(...example, { cwd, env, timeout: TIMEOUT_MS });
  await assertArrived(node, document, stdout);
  if (tour) await run(...tour, { cwd, env, timeout: TIMEOUT_MS });
  assert.deepEqual(node.errors, []);
  node.stop();
  console.log(stdout.trimEnd().replace(/^/gm, language.padEnd(12)));
}

await Promise.all(chosen(INSTALLS).map(([language, install]) => check(language, install)));
