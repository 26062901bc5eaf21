import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { verifyAll } from '../../src/evidence/index.js';
import { keysOf } from '../support/bundles.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { subscribed } from '../support/subscribing.js';
import { changingFolder, digestOf } from './changing-folder.js';
import { patiently } from './run.js';

/** The paths of the files below a folder. Hidden ones are left out. */
export function pathsIn(root, folder = '') {
  return fs.readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith('.')) return [];
    return entry.isDirectory() ? pathsIn(root, `${folder}${entry.name}/`) : [folder + entry.name];
  });
}

/** Reads each file that appears or changes in a folder, until the test ends. */
function watch(root) {
  const [states, sightings] = [new Map(), []];
  const now = new Map();
  function look() {
    for (const name of pathsIn(root)) {
      try {
        const { ino, size, ctimeMs } = fs.statSync(join(root, name));
        const state = `${ino} ${size} ${ctimeMs}`;
        if (state === states.get(name)) continue;
        const digest = digestOf(fs.readFileSync(join(root, name)));
        if (digest !== now.get(name)) sightings.push({ name, size, digest });
        states.set(name, state);
        now.set(name, digest);
      } catch (error) {
        // It has just been moved aside.
        if (error.code !== 'ENOENT') throw error;
        for (const known of [states, now]) known.delete(name);
      }
    }
    return now;
  }
  const timer = setInterval(look, 25);
  onTestFinished(() => clearInterval(timer));
  return { look, sightings };
}

/** A changing folder of the provider's, and the consumer's subscription to it, whose folder is watched all along. */
export async function mirrored(pair, fields) {
  const { provider, consumer } = pair;
  const [source, target] = [await changingFolder(provider), scratchFolder()];
  const { look, sightings } = watch(target);
  const into = { kind: 'folder', path: target };
  const subscription = await subscribed(pair, source.datasetId, { into, ...fields });

  return {
    ...{ source, subscription, sightings },
    /** Resolves once so many more files have landed, or the time is up. */
    async lands(count, mostMs) {
      const enough = sightings.length + count;
      await eventually(() => expect(sightings.length).toBeGreaterThanOrEqual(enough), mostMs).catch(() => undefined);
    },
    /** The last version of each file has landed, and nothing but a version ever had a name. */
    async arrives() {
      const last = [...source.files].map(([name, bytes]) => [name, digestOf(bytes)]);
      await patiently(async () => {
        const [now, { body }] = [look(), await consumer.operator.get(subscription.path).expect(200)];
        const behind = last.filter(([name, digest]) => now.get(name) !== digest).map(([name]) => name);
        expect({ ...body, behind }, JSON.stringify(body)).toMatchObject({ behind: [], state: 'current', troubles: [] });
      });
      expect(sightings.filter(({ name, digest }) => !source.hasHeld(name, digest))).toEqual([]);
    },
    /** What was taken for someone's edit, by its path. */
    aside() {
      const folder = join(target, '.waybill-aside');
      return (fs.existsSync(folder) ? pathsIn(folder) : []).map((path) => ({
        name: path.slice(path.indexOf('/') + 1),
        digest: digestOf(fs.readFileSync(join(folder, path))),
      }));
    },
    /** Each side's one bundle shows that both have signed for each file, under its path. */
    async verifies() {
      const { agreementId } = (await consumer.operator.get(subscription.path).expect(200)).body;
      const trust = await keysOf(pair);
      for (const { operator } of [consumer, provider]) {
        await patiently(async () => {
          const evidence = (await operator.get(`/management/evidence?agreementId=${agreementId}`).expect(200)).bytes;
          const files = pathsIn(target).map((name) => ({ name, content: fs.readFileSync(join(target, name)) }));
          const verdict = await verifyAll({ ...trust, evidence, files });
          // A reply that a kill has lost makes its receipt `disputed`. The consumer still signs for that receipt's other files.
          const isSigned = ({ name, path, status, outcome }) =>
            status === 'verified' &&
            ['confirmed', 'disputed'].includes(outcome) &&
            path.normalize() === name.normalize();
          expect(verdict.files.filter((file) => !isSigned(file))).toEqual([]);
          expect([verdict.holds, verdict.files.length], verdict.summary).toEqual([true, files.length]);
        });
      }
    },
  };
}
