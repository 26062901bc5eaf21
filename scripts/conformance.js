// Runs every suite against a throwaway node from dist/, set up so that no check is skipped.
// Its arguments, such as `--junit FILE`, go to the runner.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataOf } from '../dist/client/index.js';
import { deadAddress } from '../dist/demo/demo-nodes.js';
import { CertificateAuthority } from '../dist/platform/keys/certificate-authority.js';
import { DataFolder } from '../dist/platform/keys/data-folder.js';
import { bargain, BARGAINING, datasetsFor } from './bargaining.js';
import { CLI, startNode } from './live-node.js';

const [PARTNER, OUTSIDER] = ['partner', 'outsider'].map((name) => `urn:unregistered:example::${name}`);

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
// A consumer takes offers only from partners.
await create('partners', { id: PARTNER });
await Promise.all(datasetsFor(PARTNER).map((dataset) => create('datasets', dataset)));
// Measurements for a destination that is down stay pending, so one can be cancelled.
await create('destinations', { url: await deadAddress() });

const tokens = {
  WAYBILL_CONFORMANCE_TOKEN: await node.token(PARTNER),
  WAYBILL_CONFORMANCE_OTHER_TOKEN: await node.token(OUTSIDER),
  // A token with the notary's scopes sees no offer.
  WAYBILL_CONFORMANCE_NOTARY_TOKEN: await node.token(PARTNER, 'notary:public', 'notary:private'),
};
const options = [
  ...['--url', node.url, '--ca', node.caFile, '--fail-on-skip', '--wait', '30'],
  ...['--dataset', 'offered', '--counter-dataset', BARGAINING.counterDataset],
  ...['--wanted-dataset', BARGAINING.wantedDataset, '--provider-id', PARTNER, '--consumer-id', node.id],
  ...['--agreement', 'auto', '--idle-agreement', 'manual', '--network', node.id],
  ...keyPair('callback-', await authority.server(node.url)),
  ...keyPair('', await authority.issueClient('gateway', 1)),
  ...keyPair('improper-', await authority.issueClient('expired', -0.5)),
];

const stopBargaining = bargain(node.operator);
const args = [CLI, 'conformance', 'all', ...options, ...process.argv.slice(2)];
const runner = spawn(process.execPath, args, { stdio: 'inherit', env: { ...process.env, ...tokens } });
process.prependOnceListener('exit', () => runner.kill());
const [code] = await once(runner, 'exit');
await stopBargaining();
for (const line of node.errors) console.error(line);
node.stop();
process.exitCode = code ?? 2;
