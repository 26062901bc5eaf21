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

/** A GET in HTTP/1.0, as nginx sends by default. `whole` is what such a client concludes. */
export async function getInHttp10(node, path, token) {
  const { socket } = await rawConnection(node);
  const chunks = [];
  socket.on('data', (chunk) => chunks.push(chunk));
  socket.write(`GET ${path} HTTP/1.0\r\n${token ? `authorization: ${token}\r\n` : ''}\r\n`);
  await new Promise((resolve) => socket.once('close', resolve));
  const reply = Buffer.concat(chunks);
  const end = reply.indexOf('\r\n\r\n');
  const [head, bytes] = [reply.toString('latin1', 0, end), reply.subarray(end + 4)];
  const [status, length] = [/^\S+ (\d+)/, /content-length: (\d+)/i].map((part) => part.exec(head)?.[1]);
  return { length, bytes, whole: status === '200' && Number(length ?? bytes.length) === bytes.length };
}
