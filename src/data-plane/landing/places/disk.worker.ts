import { parentPort } from 'node:worker_threads';
import { DISK_CALLS } from './disk-calls.js';

type Call = [name: keyof typeof DISK_CALLS, ...args: unknown[]];

async function run([name, ...args]: Call): Promise<object> {
  try {
    return { value: await (DISK_CALLS[name] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    // An error loses its code on the way.
    return { error: { ...(error as object), message: (error as Error).message } };
  }
}

parentPort!.on('message', ([id, calls]: [number, Call[]]) => {
  void Promise.all(calls.map(run)).then((results) => parentPort!.postMessage([id, results]));
});
