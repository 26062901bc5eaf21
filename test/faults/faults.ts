import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { eventually } from '../support/scratch.js';

/** Up to this long, so that some outlast the database's timeout and every lease, and some do not. */
const FREEZE_MS = 4500;

/** What can go wrong in a set-up, by name. Each fault is over when its function resolves. */
export function faultsOf({ replicas, receiver, links, database, store, disk, load, random }) {
  const anyReplica = () => replicas[Math.floor(random() * replicas.length)];
  const freezing = async ({ freeze, thaw }) => {
    freeze();
    await sleep(random() * FREEZE_MS);
    thaw();
  };
  const killing = async (node, meanwhile) => {
    await node.kill();
    await meanwhile?.();
    await node.start();
  };
  return {
    'node killed': () => killing(anyReplica()),
    'receiver killed': () => killing(receiver),
    'node frozen': () => {
      const { child } = anyReplica();
      return freezing({ freeze: () => child.kill('SIGSTOP'), thaw: () => child.kill('SIGCONT') });
    },
    'node killed and partner cut off': async () => {
      for (const link of links) link.down();
      await killing(anyReplica());
      await Promise.all(links.map((link) => link.up()));
    },
    ...(database && {
      'database killed': () => database.kill().then(database.start),
      'database frozen': () => freezing(database),
      failover: database.failOver,
      'object store frozen': () => freezing(store),
    }),
    ...(disk && {
      'disk full': async () => {
        const before = load.refusals(507);
        // Removing a file makes room again.
        await eventually(() => disk.fill().then(() => expect(load.refusals(507)).toBeGreaterThan(before)));
        await sleep(random() * 2000);
        await (random() < 0.3 ? killing(anyReplica(), disk.free) : disk.free());
      },
    }),
  };
}
