import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { deadAddress } from '../dist/demo/demo-nodes.js';

export const freePort = async () => Number(new URL(await deadAddress()).port);

/** Starts a server on loopback, and waits until it listens. It ends with this process at the latest. */
export async function startServer(port, command, args, env, stdout = 'ignore') {
  const began = performance.now();
  const child = spawn(command, args, {
    env: { PATH: `${process.env.PATH}:/usr/sbin`, ...env },
    stdio: ['ignore', stdout, stdout === 'ignore' ? 'ignore' : 'inherit'],
  });
  process.prependOnceListener('exit', () => child.kill('SIGKILL'));
  const exited = once(child, 'exit');
  for (let attempt = 0; ; attempt++) {
    const socket = connect(port, '127.0.0.1');
    const listening = await once(socket, 'connect').catch(() => false);
    socket.destroy();
    if (listening) break;
    if (attempt === 6000 || child.exitCode !== null) throw new Error(`${command} did not start`);
    await sleep(10);
  }
  const readyMs = performance.now() - began;
  return { url: `https://127.0.0.1:${port}`, port, pid: child.pid, readyMs, stop: () => (child.kill(), exited) };
}
