import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { reservePort } from './scratch.js';

/** Stands in front of a service, so that one test can take it away. Connections go to its replicas in turn. */
export async function tcpRelay(...serviceUrls) {
  const [url, port] = [new URL(serviceUrls[0]), await reservePort()];
  url.port = port;
  const sockets = new Set();
  let turn = 0;
  let frozen = false;
  const server = createServer((client) => {
    if (relay.hangUps-- > 0) return void client.once('data', () => client.destroy());
    const service = connect(new URL(relay.services[turn++ % relay.services.length]).port, '127.0.0.1');
    for (const [from, to] of [
      [client, service],
      [service, client],
    ]) {
      sockets.add(from);
      if (frozen) to.cork();
      from
        .on('error', () => undefined)
        .on('close', () => sockets.delete(from) && to.destroy())
        .pipe(to);
    }
  });
  const relay = {
    url: url.href,
    /** Where new connections go. */
    services: serviceUrls,
    /** So many of the next connections are lost before the service hears of them. */
    hangUps: 0,
    up: () => once(server.listen(port, '127.0.0.1'), 'listening'),
    /** Connections are accepted and stay open, but no byte gets through. */
    freeze() {
      frozen = true;
      for (const socket of sockets) socket.cork();
    },
    thaw() {
      frozen = false;
      for (const socket of sockets) socket.uncork();
    },
    down() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  await relay.up();
  onTestFinished(relay.down);
  return relay;
}
