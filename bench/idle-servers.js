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

  /** One route, which parses its body. */
  async nest() {
    const { Controller, Module, Post } = await import('@nestjs/common');
    const { NestFactory } = await import('@nestjs/core');
    const { FastifyAdapter } = await import('@nestjs/platform-fastify');
    class Route {
      submit() {
        return REPLY;
      }
    }
    Post('transfer')(Route.prototype, 'submit', Object.getOwnPropertyDescriptor(Route.prototype, 'submit'));
    Controller()(Route);
    class Root {}
    Module({ controllers: [Route] })(Root);
    return NestFactory.create(Root, new FastifyAdapter({ https, skipMiddie: true }), { logger: false });
  },
};

(await SERVERS[kind]()).listen(port, '127.0.0.1');
