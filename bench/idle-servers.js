// Servers that answer as Waybill does, but check nothing and store nothing.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';

const [kind, port, key, cert] = process.argv.slice(2);
const https = { key: readFileSync(key), cert: readFileSync(cert), minVersion: 'TLSv1.3' };

const REPLY = { transferId: 1, status: 'accepted', timestamp: '2025-10-20 14:23:46', sensorId: 'sensor-1' };
const TEXT = JSON.stringify(REPLY);

const serve = (read) =>
  createServer(https, (request, response) =>
    read(request).on('end', () =>
      response.writeHead(201, { 'content-type': 'application/json', 'content-length': TEXT.length }).end(TEXT),
    ),
  );

const SERVERS = {
  bare: () => serve((request) => request.resume()),

  hashing: () =>
    serve((request) => {
      const hash = createHash('sha256');
      return request.on('data', (chunk) => hash.update(chunk));
    }),
};

SERVERS[kind]().listen(port, '127.0.0.1');
