import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';
import { eventually } from './scratch.js';

/** Runs a real server on a loopback port until the test ends. Resolves to a function that ends it sooner, by a signal. */
export async function startServer(port, program, args) {
  const child = spawn(program, args, { stdio: 'ignore' });
  const exited = once(child, 'exit');
  onTestFinished(() => (child.kill(), exited));
  await eventually(async () => {
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    socket.destroy();
  });
  return (signal) => (child.kill(signal), exited);
}
