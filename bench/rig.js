import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Agent, request } from 'undici';
import { SCOPES } from '../dist/platform/auth/caller.js';
import { CertificateAuthority } from '../dist/platform/keys/certificate-authority.js';
import { DataFolder } from '../dist/platform/keys/data-folder.js';
import { startNode } from '../scripts/live-node.js';

// Not the system's temporary folder, which may be in memory and would make every sync free.
mkdirSync('build', { recursive: true });
const root = resolve(mkdtempSync('build/bench-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));

/** The folder of another built checkout, to measure beside this one. */
export const { AGAINST } = process.env;

/** The options of `startWaybill` for each build. */
export const BUILDS = { ours: {}, ...(AGAINST && { before: { cli: resolve(AGAINST, 'dist/cli/main.js') } }) };

export const CALLER = 'urn:bench:caller::1';

export const newFolder = () => mkdtempSync(join(root, 'f'));

export function newFile(content) {
  const path = join(newFolder(), 'file');
  writeFileSync(path, content);
  return path;
}

/** Every server in the run has this certificate, so all pay the same for TLS. */
export const authority = await CertificateAuthority.open(new DataFolder(newFolder()));
export const tls = await authority.server('https://localhost');
export const files = { ca: newFile(authority.certificate), cert: newFile(tls.cert), key: newFile(tls.key) };

const dispatcher = new Agent({ connect: { ca: authority.certificate } });

export async function call(url, { body, headers, method = body ? 'POST' : 'GET' } = {}) {
  const json = body && { 'content-type': 'application/json' };
  const reply = await request(url, {
    dispatcher,
    method,
    headers: { ...json, ...headers },
    body: JSON.stringify(body),
  });
  const bytes = Buffer.from(await reply.body.arrayBuffer());
  if (reply.statusCode >= 300) throw new Error(`${method} ${url} got ${reply.statusCode}: ${bytes}`);
  return { bytes, headers: reply.headers, json: () => JSON.parse(bytes) };
}

/** A node as `waybill serve` runs it: authentication, validation, request log and durable writes are all on. */
export async function startWaybill(settings = {}, { cli } = {}) {
  const env = {
    WAYBILL_DATA_DIR: newFolder(),
    WAYBILL_TLS_CERT: files.cert,
    WAYBILL_TLS_KEY: files.key,
    WAYBILL_CLIENT_CA: files.ca,
    WAYBILL_OUTBOUND_CA: files.ca,
    WAYBILL_OUTBOUND_ALLOW: '127.0.0.1',
    ...settings,
  };
  const profile = process.env.PROFILE ? ['--cpu-prof', `--cpu-prof-dir=${process.env.PROFILE}`] : [];
  const { pid, port, stop, token, readyMs } = await startNode(env, { nodeArgs: profile, keepLog: false, cli });
  const server = {
    url: `${env.WAYBILL_TLS === 'off' ? 'http' : 'https'}://127.0.0.1:${port}`,
    port,
    pid,
    stop,
    readyMs,
  };
  const headers = { authorization: `Bearer ${await token(CALLER, ...SCOPES)}` };
  return {
    ...server,
    env,
    headers,
    token,
    call: (path, options) => call(server.url + path, { ...options, headers: { ...headers, ...options?.headers } }),
  };
}

/** Starts something with each build. `start` gets the options of `startWaybill`. */
export async function withEachBuild(start = (build) => startWaybill({}, build)) {
  const started = {};
  for (const [name, build] of Object.entries(BUILDS)) started[name] = await start(build);
  return started;
}

export const stopAll = (...groups) =>
  Promise.all(groups.flatMap((group) => (group.stop ? group : Object.values(group))).map(({ stop }) => stop()));

/** In MB. */
export function residentMemory(pid, field = 'VmRSS') {
  return (Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024) / 1e6;
}

/** How far a process's resident memory rose above its start while `work` ran, in MB. */
export async function memoryGrowth(pid, work) {
  // Resets the peak.
  writeFileSync(`/proc/${pid}/clear_refs`, '5');
  const before = residentMemory(pid);
  await work();
  return residentMemory(pid, 'VmHWM') - before;
}
