import { parentPort } from 'node:worker_threads';
import { FOLDER_CALLS } from './folder-calls.js';

const port = parentPort!;

port.on('message', ([name, ...args]: [keyof typeof FOLDER_CALLS, ...unknown[]]) => {
  const result = (FOLDER_CALLS[name] as (...args: unknown[]) => { buffer?: ArrayBuffer })(...args);
  port.postMessage(result, result.buffer ? [result.buffer] : []);
});
