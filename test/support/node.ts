import { execFile } from 'node:child_process';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { CLI, TestNode } from './test-node.js';

export { authority, NODE_ID } from './test-node.js';

/** No test may leave a node having failed, whatever else it checks. */
async function dispose(node) {
  await node.dispose();
  expect(node.logs.filter(({ level }) => level === 'error')).toEqual([]);
}

/** A node that has its data folder but is not started. It is disposed of when the test ends. */
export async function prepareNode(options) {
  const node = await TestNode.create(options);
  onTestFinished(() => dispose(node));
  return node;
}

export const startNode = async (options) => (await prepareNode({ migrated: true, ...options })).start();

/** One node for a whole file or suite. The returned object is that node once the tests run. */
export function useNode(options) {
  const handle = {};
  beforeAll(async () => {
    Object.setPrototypeOf(handle, await TestNode.create({ migrated: true, ...options }));
    await handle.start();
  });
  afterAll(() => dispose(handle));
  return handle;
}

/** Runs a program to its end. It resolves whatever the exit code. */
export function run(program, args, { env, ...options } = {}) {
  return new Promise((resolve) =>
    execFile(
      program,
      args,
      { env: { PATH: process.env.PATH, ...env }, maxBuffer: 2 ** 26, ...options },
      (error, stdout, stderr) => resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ),
  );
}

export const waybill = (args, env, options) => run(process.execPath, [CLI, ...args], { env, ...options });

/** A clock that stands still until a test moves it. */
export function clockAt(start) {
  let now = Date.parse(start);
  return { now: () => now, set: (time) => (now = Date.parse(time)), advance: (ms) => (now += ms) };
}
