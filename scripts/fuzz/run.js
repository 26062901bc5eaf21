import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import pLimit from 'p-limit';
import { chosen, cleanFolder, run } from '../programs.js';
import { operationIdsOf } from '../../dist/sdk-builder/joined-contract.js';
import { seededNodes } from './seeds.js';

const CHECKS = [
  'not_a_server_error',
  'status_code_conformance',
  'content_type_conformance',
  'response_headers_conformance',
  'response_schema_conformance',
];
const { FUZZ_SEED = '1', FUZZ_EXAMPLES = '25', SCHEMATHESIS } = process.env;

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

async function assertOnlyLoopback() {
  const links = JSON.parse((await run('ip', ['-json', 'link', 'show', 'up'])).stdout).filter(({ ifname }) => ifname);
  if (SCHEMATHESIS && links.every(({ link_type }) => link_type === 'loopback')) return;
  console.error('This runs only in a network namespace that has nothing but loopback. Use scripts/fuzz.js.');
  process.exit(2);
}

async function fuzz(name, documentFile) {
  const { node, peer, token, seeds, stop } = await seededNodes(name);
  const cwd = cleanFolder();
  writeFileSync(join(cwd, 'seeds.json'), JSON.stringify({ token, peerId: peer.id, operations: seeds }));
  try {
    const options = {
      url: node.url,
      'tls-verify': node.caFile,
      checks: CHECKS,
      seed: FUZZ_SEED,
      'max-examples': FUZZ_EXAMPLES,
      'request-timeout': 30,
      'generation-database': 'none',
      'suppress-health-check': 'all',
    };
    const args = Object.entries(options).map(([option, value]) => `--${option}=${value}`);
    const env = { SCHEMATHESIS_HOOKS: resolve('scripts/fuzz/hooks.py'), PYTHONDONTWRITEBYTECODE: '1', no_proxy: '*' };
    await run(SCHEMATHESIS, ['run', documentFile, '--no-color', ...args], { cwd, env, timeout: 900_000 });

    const replies = read(join(cwd, 'replies.json'));
    const operations = operationIdsOf(read(documentFile));
    const unreached = operations.filter((id) => !replies.some(([seen, status]) => seen === id && status < 300));
    if (unreached.length > 0) throw new Error(`No request to ${unreached.join(', ')} succeeded. Add to the seeds.`);
    const errors = [...node.errors, ...peer.errors];
    if (errors.length > 0) throw new Error(`A node logged errors:\n${errors.join('\n')}`);
    const successes = replies.filter(([, status]) => status < 300).length;
    console.log(`${name}: ${operations.length} operations, ${replies.length} requests, ${successes} of them accepted`);
  } finally {
    await stop();
  }
}

await assertOnlyLoopback();
const documents = read('generated/index.json').map((name) => [name, resolve(`generated/${name}.json`)]);
await pLimit(2).map(chosen(Object.fromEntries(documents)), ([name, file]) =>
  fuzz(name, file).catch((error) => {
    console.error(`${name}: ${error.message}`);
    process.exitCode = 1;
  }),
);
process.exit();
