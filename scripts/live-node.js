import { cpSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '../dist/client/index.js';
import { DEFAULT_ID } from '../dist/platform/config/node-settings.js';
import { DataFolder } from '../dist/platform/keys/data-folder.js';
import { SigningKeys } from '../dist/platform/keys/signing-keys.js';
import { cleanFolder, run } from './programs.js';
import { freePort, startServer } from './servers.js';

export const CLI = join(import.meta.dirname, '../dist/cli/main.js');

/**
 * A throwaway node on loopback, whatever settings this shell has. It shares `sibling`'s CA. Without `keepLog` it still
 * writes its log, but to nowhere.
 */
export async function startNode(settings = {}, { sibling, nodeArgs = [], keepLog = true, cli = CLI } = {}) {
  const dataDir = settings.WAYBILL_DATA_DIR ?? cleanFolder();
  const env = {
    WAYBILL_DATA_DIR: dataDir,
    WAYBILL_PORT: await freePort(),
    WAYBILL_OUTBOUND_ALLOW: 'localhost',
    ...settings,
  };
  if (sibling) cpSync(join(sibling.dataDir, 'keys/ca.pem'), join(dataDir, 'keys/ca.pem'));
  const [log, caFile] = [join(dataDir, 'log'), join(dataDir, 'ca.crt')];
  const args = [...nodeArgs, cli, 'serve'];
  const { pid, port, stop, readyMs } = await startServer(
    env.WAYBILL_PORT,
    process.execPath,
    args,
    env,
    keepLog ? openSync(log, 'w') : 'ignore',
  );

  const url = `https://localhost:${port}`;
  const keys = await SigningKeys.open(new DataFolder(dataDir));
  const token = (subject, ...scopes) => keys.operatorToken(subject, scopes, 86_400);
  const client = (token) => createClient({ url, ca: readFileSync(caFile), token });
  const unset = Object.keys(process.env)
    .filter((name) => name.startsWith('WAYBILL_'))
    .map((name) => [name, undefined]);
  return {
    id: env.WAYBILL_ID ?? DEFAULT_ID,
    url,
    port,
    pid,
    readyMs,
    env,
    dataDir,
    caFile,
    token,
    client,
    stop,
    operator: client(await token('operator', 'management')),
    waybill: async (...args) =>
      (await run(process.execPath, [CLI, ...args], { env: { ...Object.fromEntries(unset), ...env } })).stdout.trim(),
    get errors() {
      return readFileSync(log, 'utf8')
        .split('\n')
        .filter((line) => line.includes('"level":"error"'));
    },
  };
}
