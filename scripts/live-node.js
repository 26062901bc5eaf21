import { spawn } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { createClient } from '../dist/client/index.js';
import { DataFolder } from '../dist/platform/keys/data-folder.js';
import { SigningKeys } from '../dist/platform/keys/signing-keys.js';
import { cleanFolder, run } from './programs.js';

export const CLI = join(import.meta.dirname, '../dist/cli/main.js');

/** A node on loopback with a data folder of its own, whatever settings this shell has. It shares `sibling`'s CA. */
export async function startNode(settings = {}, sibling) {
  const inherited = Object.keys(process.env).filter((name) => name.startsWith('WAYBILL_'));
  const env = {
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    WAYBILL_DATA_DIR: cleanFolder(),
    WAYBILL_PORT: '0',
    WAYBILL_OUTBOUND_ALLOW: 'localhost',
    ...settings,
  };
  if (sibling) cpSync(join(sibling.dataDir, 'keys/ca.pem'), join(env.WAYBILL_DATA_DIR, 'keys/ca.pem'));
  const child = spawn(process.execPath, [CLI, 'serve'], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const stop = () => child.kill('SIGKILL');
  process.prependOnceListener('exit', stop);

  const errors = [];
  const { id, url } = await new Promise((resolve, reject) => {
    child.once('exit', (code) => reject(new Error(`the node exited with ${code}`)));
    createInterface(child.stdout).on('line', (line) => {
      if (line.includes('"level":"error"')) errors.push(line);
      else if (line.includes('"msg":"listening"')) resolve(JSON.parse(line));
    });
  });

  const waybill = async (...args) => (await run(process.execPath, [CLI, ...args], { env })).stdout.trim();
  const keys = await SigningKeys.open(new DataFolder(env.WAYBILL_DATA_DIR));
  const token = (subject, ...scopes) => keys.operatorToken(subject, scopes, 3600);
  const caFile = join(env.WAYBILL_DATA_DIR, 'ca.crt');
  const client = (token) => createClient({ url, ca: readFileSync(caFile), token });
  const operator = client(await token('operator', 'management'));
  return { id, url, dataDir: env.WAYBILL_DATA_DIR, caFile, errors, waybill, token, client, operator, stop };
}
