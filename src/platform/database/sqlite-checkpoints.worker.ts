import { parentPort, workerData } from 'node:worker_threads';
import Connection from 'better-sqlite3';
import { codeOf, messageOf } from '../refusal.js';

const port = parentPort!;
const connection = new Connection(workerData as string, { fileMustExist: true });
connection.pragma('synchronous = FULL');

// Each checkpoint is answered with its failure, or with nothing.
port.on('message', (order: 'checkpoint' | 'close') => {
  if (order === 'close') {
    connection.close();
    return port.close();
  }
  try {
    connection.pragma('wal_checkpoint(PASSIVE)');
    port.postMessage(undefined);
  } catch (error) {
    port.postMessage({ code: codeOf(error), message: messageOf(error) });
  }
});
