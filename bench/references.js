import { call, files, freePort, newFile, newFolder, startServer } from './rig.js';

/** Reads each body and answers as Waybill does, but stores nothing. */
export async function startBareServer() {
  const port = await freePort();
  const program = `
    const read = require('node:fs').readFileSync;
    const reply = JSON.stringify({ transferId: 1, status: 'accepted', timestamp: '2025-10-20 14:23:46', sensorId: 'sensor-1' });
    require('node:https')
      .createServer({ key: read('${files.key}'), cert: read('${files.cert}'), minVersion: 'TLSv1.3' }, (request, response) =>
        request.resume().on('end', () => response.writeHead(201, { 'content-type': 'application/json', 'content-length': reply.length }).end(reply)))
      .listen(${port}, '127.0.0.1');`;
  return { ...(await startServer(port, process.execPath, ['-e', program])), headers: {} };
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

export async function startNginx(served) {
  const [port, folder] = [await freePort(), newFolder()];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${folder};`);
  const config = `
    daemon off; master_process off; pid ${folder}/pid; events {}
    http {
      access_log off; ${temporary.join(' ')}
      server {
        listen 127.0.0.1:${port} ssl; ssl_protocols TLSv1.3; ssl_certificate ${files.cert}; ssl_certificate_key ${files.key};
        location = /file { alias ${served}; }
      }
    }`;
  return startServer(port, 'nginx', ['-e', 'stderr', '-c', newFile(config)]);
}
