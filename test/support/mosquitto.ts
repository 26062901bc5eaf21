import { userInfo } from 'node:os';
import { saved } from './evidence.js';
import { reservePort } from './scratch.js';
import { startServer } from './servers.js';

/** A broker of the test's own, with these further lines in its configuration. Resolves to its port. */
export async function startMosquitto(lines) {
  const port = await reservePort();
  const conf = [`user ${userInfo().username}`, `listener ${port} 127.0.0.1`, 'allow_anonymous true', ...lines].join(
    '\n',
  );
  await startServer(port, 'mosquitto', ['-c', saved({ conf }).conf]);
  return port;
}
