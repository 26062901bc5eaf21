import { once } from 'node:events';
import { connect } from 'node:tls';
import { onTestFinished } from 'vitest';
import { authority } from './node.js';
import { eventually } from './scratch.js';

/** A TLS connection on which a test writes HTTP by hand, as slowly or as wrongly as it likes. */
export async function rawConnection(node, options) {
  const socket = connect({ host: 'localhost', port: node.port, ca: authority.certificate, ...options });
  onTestFinished(() => socket.destroy());
  await once(socket, 'secureConnect');
  let received = '';
  socket.on('data', (chunk) => (received += chunk)).on('error', () => undefined);
  return {
    socket,
    head(line, headers = {}) {
      const lines = Object.entries({ host: 'localhost', ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
      socket.write(`${line} HTTP/1.1\r\n${lines.join('')}\r\n`);
    },
    reply: () =>
      eventually(() => ({ status: Number(/^HTTP\/1.1 (\d+)[^]*\r\n\r\n/.exec(received)[1]), text: received })),
  };
}
