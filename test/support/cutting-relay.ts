import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { reservePort } from './scratch.js';

/**
 * Stands in front of `relay.service`. Each number in `relay.cuts` ends one connection, once so many bytes came back over it.
 * After `relay.stallAfter` bytes, a connection stays open and passes no more.
 */
export async function cuttingRelay() {
  const port = await reservePort();
  const [relay, sockets] = [{ url: `https://127.0.0.1:${port}`, service: undefined, cuts: [] }, []];
  const server = createServer(async (client) => {
    await relay.beforeConnecting?.();
    const service = connect(new URL(relay.service).port, '127.0.0.1');
    sockets.push(
      client.on('error', () => undefined),
      service.on('error', () => undefined),
    );
    client.on('close', () => service.destroy()).pipe(service);
    let passed = 0;
    service
      .on('close', () => client.end())
      .on('data', (chunk) => {
        client.write(chunk);
        passed += chunk.length;
        if (passed >= relay.stallAfter) service.pause();
        if (passed >= relay.cuts[0] && relay.cuts.shift()) service.destroy();
      });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return relay;
}
