// The example and the tour that each SDK had in the last release, as they were.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { dataOf } from '../../dist/client/index.js';
import { startNode } from '../live-node.js';
import { run } from '../programs.js';

const RELEASE = '2804f1c46ec8075e253fb7584e8da08c9df201c2';
const PARTNER = 'urn:unregistered:example::partner';
const PROGRAMS = {
  typescript: ['examples/typescript/example.ts', 'test/client/misuse.ts'],
  python: ['examples/python/example.py', 'test/client/tour.py'],
  java: ['examples/java/Example.java', 'test/client/Tour.java'],
};

export async function copyReleasedPrograms(language, folder) {
  mkdirSync(folder);
  for (const path of PROGRAMS[language]) {
    writeFileSync(join(folder, basename(path)), (await run('git', ['show', `${RELEASE}:${path}`])).stdout);
  }
}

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

export async function runReleasedPrograms(language, cwd, execute) {
  const node = await startNode();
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
  await assertArrived(node, document, await execute('released/example', { env }));
  // TypeScript's second program is only compiled.
  if (language !== 'typescript') await execute('released/tour', { env });
  assert.deepEqual(node.errors, []);
  node.stop();
}
