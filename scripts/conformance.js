// Runs every suite against a throwaway node from dist/, set up so that no check is skipped.
// With a folder as its argument, it writes a JUnit file for each suite there.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataOf } from '../dist/client/index.js';
import { deadAddress } from '../dist/demo/demo-nodes.js';
import { CertificateAuthority } from '../dist/platform/keys/certificate-authority.js';
import { DataFolder } from '../dist/platform/keys/data-folder.js';
import { CLI, startNode } from './live-node.js';

const [PARTNER, OUTSIDER] = ['partner', 'outsider'].map((name) => `urn:unregistered:example::${name}`);
const [reports] = process.argv.slice(2);

const node = await startNode({ WAYBILL_OUTBOUND_ALLOW: '127.0.0.1' });
const authority = await CertificateAuthority.open(new DataFolder(node.dataDir));
const create = (resource, body) => dataOf(node.operator.POST(`/management/${resource}`, { body }));

/** Writes a certificate and its key, and returns the options that name the files. */
function keyPair(prefix, pair) {
  return Object.entries(pair).flatMap(([part, pem]) => {
    const path = join(node.dataDir, `${prefix}${part}.pem`);
    writeFileSync(path, pem, { mode: 0o600 });
    return [`--${prefix}${part}`, path];
  });
}

for (const start of ['auto', 'manual']) {
  await create('agreements', { id: start, start, consumerId: PARTNER, formats: ['HttpData-PULL'] });
}
await create('datasets', {
  id: 'offered',
  formats: ['HttpData-PULL'],
  offers: [{ id: 'for-use', consumers: [PARTNER] }],
});
// Measurements for a destination that is down stay pending, so one can be cancelled.
await create('destinations', { url: await deadAddress() });

// A token with the notary's scopes sees no offer.
const partner = ['--token', await node.token(PARTNER)];
const outsider = await node.token(OUTSIDER);
const tokens = [
  ...['--token', await node.token(PARTNER, 'notary:public', 'notary:private')],
  ...['--other-token', outsider],
];
const callbacks = keyPair('callback-', await authority.server(node.url));
const suites = {
  catalog: partner,
  negotiations: [...partner, '--other-token', outsider, '--dataset', 'offered', ...callbacks],
  transfers: [...tokens, ...['--agreement', 'auto', '--idle-agreement', 'manual'], ...callbacks],
  'transfer-data': [
    ...keyPair('', await authority.issueClient('gateway', 1)),
    ...keyPair('improper-', await authority.issueClient('expired', -0.5)),
  ],
  notary: [...tokens, '--network', node.id],
};

let worst = 0;
for (const [suite, options] of Object.entries(suites)) {
  const junit = reports ? ['--junit', join(reports, `${suite}.xml`)] : [];
  const args = [CLI, 'conformance', suite, '--url', node.url, '--ca', node.caFile, ...options, ...junit];
  const runner = spawn(process.execPath, args, { stdio: 'inherit' });
  process.prependOnceListener('exit', () => runner.kill());
  const [code] = await once(runner, 'exit');
  worst = Math.max(worst, code ?? 2);
  console.log();
}
for (const line of node.errors) console.error(line);
node.stop();
process.exitCode = worst;
