import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const root = mkdtempSync(join(tmpdir(), 'waybill-test-'));
process.once('exit', () => rmSync(root, { recursive: true, force: true }));

export const scratchFolder = () => mkdtempSync(join(root, 'f'));

let nextPort = Math.floor(Math.random() * 1000);

/**
 * A loopback port that stays free while nothing listens on it. It lies below the ports that the system hands out by
 * itself, in a range that no other test worker uses.
 */
export async function reservePort() {
  for (;;) {
    const port = 10_000 + (process.pid % 22) * 1000 + (nextPort++ % 1000);
    const server = createServer();
    const free = await new Promise((resolve) =>
      server.once('error', () => resolve(false)).listen(port, '127.0.0.1', () => resolve(true)),
    );
    if (free) return new Promise((resolve) => server.close(() => resolve(port)));
  }
}

/** Runs `check` until it stops throwing, and returns its result. */
export async function eventually(check, timeoutMs = 30_000) {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(15)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
