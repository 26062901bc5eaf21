import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { reservePort } from './scratch.js';

/** Stands in front of a service that tests share, so that one test can take it away. `url` leads through it. */
export async function tcpRelay(serviceUrl) {
  const [target, url, port] = [new URL(serviceUrl), new URL(serviceUrl), await reservePort()];
  url.port = port;
  const sockets = new Set();
  const server = createServer((client) => {
    const service = connect(target.port, target.hostname);
    for (const [from, to] of [
      [client, service],
      [service, client],
    ]) {
      sockets.add(from);
      from
        .on('error', () => undefined)
        .on('close', () => to.destroy())
        .pipe(to);
    }
  });
  const relay = {
    url: url.href,
    up: () => once(server.listen(port, '127.0.0.1'), 'listening'),
    down() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  await relay.up();
  onTestFinished(relay.down);
  return relay;
}
