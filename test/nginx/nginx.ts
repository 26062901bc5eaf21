import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { waybill } from '../support/node.js';
import { eventually, scratchFolder } from '../support/scratch.js';

function blockOfManual(language) {
  const blocks = [...readFileSync('docs/proxy.md', 'utf8').matchAll(new RegExp(`^\`{3}${language}\n([^\`]*)`, 'gm'))];
  expect(blocks).toHaveLength(1);
  return blocks[0][1];
}

/** The manual's settings for the node. Only the public host is another, since the manual's does not resolve. */
export const SETTINGS = {
  ...Object.fromEntries(
    blockOfManual('sh')
      .trim()
      .split('\n')
      .map((line) => line.split('=')),
  ),
  WAYBILL_PUBLIC_URL: 'https://localhost',
};

/** Runs the manual's nginx.conf, to the letter, for the node of that data folder, until the test ends. */
export async function startNginx(dataDir) {
  expect(Object.keys(networkInterfaces()), 'nginx listens on all addresses, so use `make nginx`').toEqual(['lo']);
  const folder = scratchFolder();
  writeFileSync(join(folder, 'nginx.conf'), blockOfManual('nginx'));

  // The node's callers trust its CA already, so nginx gets its certificate from there.
  expect(await waybill(['rotate', 'certificate'], { WAYBILL_DATA_DIR: dataDir })).toMatchObject({ code: 0 });
  for (const name of ['server.crt', 'server.key']) copyFileSync(join(dataDir, 'keys/server.pem'), join(folder, name));
  copyFileSync(join(dataDir, 'ca.crt'), join(folder, 'waybill-ca.crt'));

  // The namespace has no user but root for the workers to become.
  const options = ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr', '-g', 'daemon off; user root root;'];
  const nginx = spawn('nginx', options, { stdio: 'inherit' });
  const exited = once(nginx, 'exit');
  onTestFinished(async () => {
    nginx.kill();
    await exited;
  });
  await Promise.race([
    eventually(() => once(connect(443, '127.0.0.1').end(), 'connect')),
    exited.then(([code]) => Promise.reject(new Error(`nginx exited with ${code}`))),
  ]);
  return { accessLog: () => readFileSync(join(folder, 'access.log'), 'utf8') };
}
