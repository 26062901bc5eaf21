// Runs the three suites against a throwaway node from dist/, set up so that no check is skipped.
// With a folder as its argument, it writes a JUnit file for each suite there.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Agent, request } from 'undici';
import { deadAddress } from '../dist/demo/stage.js';
import { Authority } from '../dist/platform/keys/authority.js';
import { SigningKeys } from '../dist/platform/keys/signing-keys.js';
import { openNode } from '../dist/waybill.js';

const CLI = join(import.meta.dirname, '../dist/cli/main.js');
const [NOTARY, PARTNER, OUTSIDER] = ['node', 'partner', 'outsider'].map((name) => `urn:unregistered:example::${name}`);
const [reports] = process.argv.slice(2);

const folder = mkdtempSync(join(tmpdir(), 'waybill-conformance-'));
let runner;
process.once('exit', () => {
  runner?.kill();
  rmSync(folder, { recursive: true, force: true });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));

const node = await openNode({
  variables: {
    WAYBILL_ID: NOTARY,
    WAYBILL_DATA_DIR: folder,
    WAYBILL_PORT: '0',
    WAYBILL_OUTBOUND_ALLOW: '127.0.0.1',
    WAYBILL_LOG_LEVEL: 'error',
  },
});
const url = await node.listen();
const authority = node.get(Authority);
const tokenOf = (subject, ...scopes) => node.get(SigningKeys).operatorToken(subject, scopes, 600);

async function create(resource, body) {
  const reply = await request(`${url}/management/${resource}`, {
    dispatcher: new Agent({ connect: { ca: authority.certificate }, pipelining: 0 }),
    method: 'POST',
    headers: { authorization: `Bearer ${await tokenOf('operator', 'management')}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  const text = await reply.body.text();
  if (reply.statusCode !== 201) throw new Error(`POST /management/${resource} got ${reply.statusCode}: ${text}`);
}

/** Writes a certificate and its key, and returns the options that name the files. */
function keyPair(prefix, pair) {
  return Object.entries(pair).flatMap(([part, pem]) => {
    const path = join(folder, `${prefix}${part}.pem`);
    writeFileSync(path, pem, { mode: 0o600 });
    return [`--${prefix}${part}`, path];
  });
}

for (const start of ['auto', 'manual'])
  await create('agreements', { id: start, start, consumerId: PARTNER, formats: ['HttpData-PULL'] });
// Measurements for a destination that is down stay pending, so one can be cancelled.
await create('destinations', { url: await deadAddress() });

const tokens = [
  ...['--token', await tokenOf(PARTNER, 'notary:public', 'notary:private')],
  ...['--other-token', await tokenOf(OUTSIDER)],
];
const suites = {
  transfers: [
    ...tokens,
    ...['--agreement', 'auto', '--idle-agreement', 'manual'],
    ...keyPair('callback-', await authority.server(url)),
  ],
  'transfer-data': [
    ...keyPair('', await authority.issueClient('gateway', 1)),
    ...keyPair('improper-', await authority.issueClient('expired', -0.5)),
  ],
  notary: [...tokens, '--network', NOTARY],
};

let worst = 0;
for (const [suite, options] of Object.entries(suites)) {
  const junit = reports ? ['--junit', join(reports, `${suite}.xml`)] : [];
  const args = [CLI, 'conformance', suite, '--url', url, '--ca', join(folder, 'ca.crt'), ...options, ...junit];
  runner = spawn(process.execPath, args, { stdio: 'inherit' });
  const [code] = await once(runner, 'exit');
  worst = Math.max(worst, code ?? 2);
  console.log();
}
await node.close();
process.exitCode = worst;
