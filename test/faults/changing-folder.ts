import { createCipheriv, createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { offering } from '../support/negotiating.js';
import { scratchFolder } from '../support/scratch.js';

const STILL_MS = 500;
const MIB = 2 ** 20;
/** A whole number of seconds, which `utimes` can give back exactly. */
const OLD_TIME = 1_000_000_000;

// No file is named as a folder is, since the receiver would rightly move that file aside.
const FOLDERS = ['2026', 'Q1 & Q2', 'Prüfung', '報告', '-r', '100%2F'];
const NAMES = [
  ...['report.csv', 'Report.csv', 'caf\u00e9.txt', 'cafe\u0301.txt', ' a b ', '#1?x=%20+.json', `"it's";$(x).pdf`],
  ...['📦.bin', 'a..b', '__proto__', `${'long'.repeat(60)}.dat`],
];

const folder = fc.array(fc.constantFrom(...FOLDERS), { maxLength: 3 });
const path = fc.tuple(folder, fc.constantFrom(...NAMES)).map(([folders, name]) => [...folders, name].join('/'));
const size = (largest) =>
  fc.oneof(
    { weight: 6, arbitrary: fc.nat(20_000) },
    { weight: 1, arbitrary: fc.constantFrom(0, 1, MIB, MIB + 1).map((bytes) => Math.min(bytes, largest)) },
    { weight: 2, arbitrary: fc.nat(largest) },
  );
const KINDS = ['write', 'write', 'write', 'write', 'edit', 'edit', 'hide', 'undo', 'rename', 'move', 'delete'];

/** One change to a folder. `which` chooses among the files that are there. */
export const change = (largest = 6 * MIB) =>
  fc.record({
    kind: fc.constantFrom(...KINDS),
    which: fc.nat(999),
    path,
    size: size(largest),
    slowly: fc.nat(7).map((number) => number === 0),
  });

export const digestOf = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Bytes that no other call with another number gives, at any offset. */
const noise = (number, length) =>
  createCipheriv('aes-128-ctr', Buffer.from(String(number).padEnd(16)), Buffer.alloc(16)).update(Buffer.alloc(length));

/** Publishes a folder that `apply` changes, and that remembers each version that a path has had. */
export async function changingFolder(provider) {
  const root = scratchFolder();
  const [files, before, versions] = [new Map(), new Map(), new Set()];
  const at = (name) => join(root, name);
  let count = 0;

  function holds(name, bytes) {
    if (files.has(name)) before.set(name, files.get(name));
    files.set(name, bytes);
    versions.add(`${digestOf(bytes)} ${name}`);
  }

  /** Writes in place. What lies there meanwhile is a version only if a stall of the test has let it settle. */
  async function write(name, bytes, { slowly = false, flag = 'w' } = {}) {
    fs.mkdirSync(dirname(at(name)), { recursive: true });
    let since = performance.now();
    const file = fs.openSync(at(name), flag);
    const step = Math.ceil(bytes.length / (slowly ? 8 : 1));
    for (let done = 0; done < bytes.length; done += step) {
      if (slowly) await sleep(STILL_MS / 5);
      const began = performance.now();
      fs.writeSync(file, bytes.subarray(done, done + step));
      if (performance.now() - since > STILL_MS * 0.9) versions.add(`${digestOf(bytes.subarray(0, done))} ${name}`);
      since = began;
    }
    fs.closeSync(file);
    if (flag === 'r+' || count % 2 === 0) fs.utimesSync(at(name), OLD_TIME, OLD_TIME);
    holds(name, bytes);
  }

  function rename(from, to) {
    if (from === to) return;
    fs.mkdirSync(dirname(at(to)), { recursive: true });
    fs.renameSync(at(from), at(to));
    for (const [name, bytes] of [...files].filter(([name]) => name === from || name.startsWith(`${from}/`))) {
      files.delete(name);
      holds(to + name.slice(from.length), bytes);
    }
  }

  const kinds = {
    write: (_, { path, size, slowly }) => write(path, noise(++count, size), { slowly }),
    edit: (name, { size, slowly }) => write(name, noise(++count, size), { slowly }),
    /** An edit that keeps the size, and the time of each file that was given the old one. */
    hide: (name) => write(name, noise(++count, files.get(name).length), { flag: 'r+' }),
    undo: (name) => write(name, before.get(name) ?? files.get(name)),
    rename: (name, { path }) => rename(name, path),
    move: (name) => name.includes('/') && rename(dirname(name), `moved ${++count}`),
    delete(name) {
      // An empty source is a trouble.
      if (files.size > 1 && files.delete(name)) fs.rmSync(at(name));
    },
  };

  await write('first.txt', noise(++count, 100));
  const source = { kind: 'folder', path: root, settleSeconds: STILL_MS / 1000 };
  return {
    ...(await offering(provider, {}, { source })),
    /** What is there now, by path. */
    files,
    hasHeld: (name, digest) => versions.has(`${digest} ${name}`),
    /** Half of all changes go to the three newest files, which are the likeliest to be under way. */
    async apply(one) {
      const names = [...files.keys()].slice(one.which % 2 ? -3 : 0);
      await kinds[one.kind](names[(one.which >> 1) % names.length], one);
    },
  };
}
