import { userInfo } from 'node:os';
import { saved } from './evidence.js';
import { reservePort } from './scratch.js';
import { startServer } from './servers.js';

/** A broker of the test's own, with these further lines in its configuration, that can be stopped and started again. */
export async function mosquitto(lines = []) {
  const port = await reservePort();
  const conf = [`user ${userInfo().username}`, `listener ${port} 127.0.0.1`, 'allow_anonymous true', ...lines].join(
    '\n',
  );
  const broker = {
    port,
    url: `mqtt://127.0.0.1:${port}`,
    start: async () => void (broker.stop = await startServer(port, 'mosquitto', ['-c', saved({ conf }).conf])),
  };
  await broker.start();
  return broker;
}

export const startMosquitto = async (lines) => (await mosquitto(lines)).port;
