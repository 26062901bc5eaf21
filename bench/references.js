import { rmSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { freePort, startServer } from '../scripts/servers.js';
import { exec } from './measure.js';
import { call, files, newFile, newFolder } from './rig.js';

/** One of the servers in `idle-servers.js`, which store nothing. */
export async function startIdleServer(kind) {
  const port = await freePort();
  const args = [join(import.meta.dirname, 'idle-servers.js'), kind, port, files.key, files.cert];
  return { ...(await startServer(port, process.execPath, args)), headers: {} };
}

/** With TLS, a password and a sync for each write, and with its reporting off. */
export async function startInfluxDb() {
  const [port, folder] = [await freePort(), newFolder()];
  const config = `
    reporting-enabled = false
    reporting-disabled = true
    bind-address = "127.0.0.1:${await freePort()}"
    [meta]
    dir = "${folder}/meta"
    [data]
    dir = "${folder}/data"
    wal-dir = "${folder}/wal"
    wal-fsync-delay = "0s"
    [monitor]
    store-enabled = false
    [http]
    bind-address = "127.0.0.1:${port}"
    auth-enabled = true
    https-enabled = true
    https-certificate = "${files.cert}"
    https-private-key = "${files.key}"`;
  const server = await startServer(port, 'influxd', ['-config', newFile(config)]);
  const headers = { authorization: `Basic ${btoa('bench:bench')}` };
  for (const q of ["CREATE USER bench WITH PASSWORD 'bench' WITH ALL PRIVILEGES", 'CREATE DATABASE bench']) {
    await call(`${server.url}/query?${new URLSearchParams({ q })}`, { method: 'POST', headers });
  }
  return { ...server, headers };
}

/** With TLS and a password. Its queues have no limit, so that it drops nothing while publishers are ahead of a subscriber. */
export async function startMosquitto() {
  const [port, passwords] = [await freePort(), newFile('')];
  await exec('mosquitto_passwd', ['-b', passwords, 'bench', 'bench']);
  const config = [
    `user ${userInfo().username}`,
    `listener ${port} 127.0.0.1`,
    `certfile ${files.cert}`,
    `keyfile ${files.key}`,
    `password_file ${passwords}`,
    'max_queued_messages 0',
  ];
  const server = await startServer(port, 'mosquitto', ['-c', newFile(config.join('\n'))]);
  return { ...server, url: `mqtts://bench:bench@127.0.0.1:${port}` };
}

/** Offline, on a new repository, since Kubo would skip the blocks that it has. */
export async function startKubo() {
  const [port, env] = [await freePort(), { PATH: process.env.PATH, IPFS_PATH: newFolder(), IPFS_TELEMETRY: 'off' }];
  const addresses = { API: `/ip4/127.0.0.1/tcp/${port}`, Gateway: [], Swarm: [] };
  await exec('ipfs', ['init', '--profile', 'test'], { env });
  await exec('ipfs', ['config', '--json', 'Addresses', JSON.stringify(addresses)], { env });
  const server = await startServer(port, 'ipfs', ['daemon', '--offline'], env);
  const url = `http://127.0.0.1:${port}/api/v0`;
  await call(`${url}/version`, { method: 'POST' });
  return { url, stop: () => server.stop().then(() => rmSync(env.IPFS_PATH, { recursive: true })) };
}

async function nginxWith(location, { tls = true, upstream = '' } = {}) {
  const [port, folder] = [await freePort(), newFolder()];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${folder};`);
  const config = `
    daemon off; master_process off; pid ${folder}/pid; events {}
    http {
      access_log off; keepalive_requests 1000000; ${upstream} ${temporary.join(' ')}
      server {
        listen 127.0.0.1:${port} ${tls ? 'ssl' : ''}; ssl_protocols TLSv1.3; ssl_certificate ${files.cert}; ssl_certificate_key ${files.key};
        ${location}
      }
    }`;
  return startServer(port, 'nginx', ['-e', 'stderr', '-c', newFile(config)]);
}

export const startNginx = (served) => nginxWith(`location = /file { alias ${served}; }`);

/** Answers each request with 1 KiB of JSON, over plain HTTP. */
export const startNginxApi = () =>
  nginxWith(`location / { default_type application/json; return 200 '{"id":"${'x'.repeat(1015)}"}'; }`, { tls: false });

/** By default nginx opens a connection for each request. */
export const startNginxProxy = (backendPort, { keepAlive = false } = {}) =>
  nginxWith(
    `location / { proxy_pass http://backend; ${keepAlive ? 'proxy_http_version 1.1; proxy_set_header Connection "";' : ''} }`,
    { upstream: `upstream backend { server 127.0.0.1:${backendPort}; ${keepAlive ? 'keepalive 64;' : ''} }` },
  );
