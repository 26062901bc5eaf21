import { setTimeout as sleep } from 'node:timers/promises';
import type { Reply } from '../reply.js';

/** Reads until the value is the awaited one or the time is up, and returns the last value either way. */
export async function poll<T>(seconds: number, read: () => Promise<T> | T, done: (value: T) => unknown): Promise<T> {
  const deadline = performance.now() + seconds * 1000;
  for (let pause = 5; ; pause = Math.min(pause * 2, 250)) {
    const value = await read();
    if (done(value) || performance.now() >= deadline) return value;
    await sleep(pause);
  }
}

const BUSY_SECONDS = 3;

/** Sends a move that must be accepted. A provider that is still busy with the step before may answer 409 for a moment. */
export const patiently = (send: () => Promise<Reply>): Promise<Reply> =>
  poll(BUSY_SECONDS, send, ({ status }) => status !== 409);
