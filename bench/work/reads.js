import { once } from 'node:events';
import { connect } from 'node:tls';
import { SECONDS } from '../measure.js';
import { report } from '../report.js';
import { authority, CALLER, stopAll, withEachBuild } from '../rig.js';
import { compare, MANY_ROUNDS, onEach } from '../turns.js';

/** By hand, because wrk cannot present a client certificate. Each reply is small enough to come in one piece. */
async function readRate(port, header, credentials) {
  const request = `GET /transfer/1 HTTP/1.1\r\nhost: localhost\r\n${header}\r\n`;
  const sockets = Array.from({ length: 64 }, () =>
    connect({ host: '127.0.0.1', port, ca: authority.certificate, ...credentials }),
  );
  await Promise.all(sockets.map((socket) => once(socket, 'secureConnect')));
  const end = performance.now() + SECONDS * 1000;
  let count = 0;
  for (const socket of sockets) {
    socket.on('data', (reply) => {
      if (reply.latin1Slice(0, 12) !== 'HTTP/1.1 200') throw new Error(`a read failed: ${reply}`);
      count++;
      if (performance.now() < end) socket.write(request);
      else socket.destroy();
    });
    socket.write(request);
  }
  await Promise.all(sockets.map((socket) => once(socket, 'close')));
  return count / SECONDS;
}

export async function reads() {
  const nodes = await withEachBuild();
  for (const node of Object.values(nodes)) await node.call('/transfer', { body: [{ n: 'sensor', v: 1 }] });
  const certificate = await authority.issueClient(CALLER, 1);
  const rate = await compare(
    {
      token: onEach(nodes, ({ port, headers }) => readRate(port, `authorization: ${headers.authorization}\r\n`)),
      certificate: () => readRate(nodes.ours.port, '', certificate),
    },
    MANY_ROUNDS,
  );
  await stopAll(nodes);
  report('reads with a token', {
    ...rate.token,
    unit: 'a second',
    reference: 'with a client certificate',
    theirs: rate.certificate,
  });
}
