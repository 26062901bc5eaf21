import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'vitest';
import { operatorSide } from './dsp-peer.js';
import { offering } from './negotiating.js';
import { startPair } from './pair.js';
import { eventually, scratchFolder } from './scratch.js';

/** Settings for a node that may name any scratch folder, and whose subscriptions notice things quickly. */
export const SUBSCRIBING = {
  WAYBILL_FOLDERS: dirname(scratchFolder()),
  WAYBILL_SUBSCRIPTION_CHECK_SECONDS: '0.3',
};

/** As `startPair`, with those settings on both sides. */
export function subscribingPair({ provider, consumer } = {}) {
  const quick = (options) => ({ ...options, env: { ...SUBSCRIBING, ...options?.env } });
  return startPair({ provider: quick(provider), consumer: quick(consumer) });
}

/** Publishes a new folder with these files. `write` adds or replaces one. */
export async function sharedFolder(provider, files = {}, offer = {}) {
  const path = scratchFolder();
  function write(name, content) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { path, write, ...(await offering(provider, offer, { source: { kind: 'folder', path, settleSeconds: 0 } })) };
}

/** The text of each file below a folder, by its path. Hidden ones are left out. */
export function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map(({ parentPath, name }) => relative(folder, join(parentPath, name)));
  return Object.fromEntries(
    paths.filter((path) => !/(^|\/)\./.test(path)).map((path) => [path, readFileSync(join(folder, path), 'utf8')]),
  );
}

/** Subscribes, by default into a new folder. */
export async function subscribed({ provider, consumer }, datasetId, fields = {}) {
  const { into = { kind: 'folder', path: scratchFolder() } } = fields;
  const body = { providerId: provider.id, datasetId, into, ...fields };
  const { id } = (await consumer.operator.post('/management/subscriptions', body).expect(201)).body;
  const { path, view, until, command } = operatorSide(consumer, id, 'subscriptions');
  const reaches = (state, code) => until((now) => expect(now).toMatchObject({ state, ...(code && { code }) }));
  return {
    ...{ id, path, view, until, command, reaches, folder: into.path },
    /** Waits until the folder has exactly these files, and the subscription says so. */
    holds: (files) => eventually(() => expect(filesIn(into.path)).toEqual(files)).then(() => reaches('current')),
    /** Its transfer, as each operator sees it. */
    async transfer() {
      const asConsumer = operatorSide(
        consumer,
        (await until((now) => expect(now.transferId).not.toBeNull())).transferId,
      );
      const { providerPid } = await asConsumer.reaches('STARTED');
      const asProvider = operatorSide(provider, providerPid);
      await asProvider.reaches('STARTED');
      return { asConsumer, asProvider };
    },
    /** What `GET /management/troubles` says of it. */
    troubles: async () =>
      (await consumer.operator.get('/management/troubles').expect(200)).body.items
        .filter(({ kind, lane }) => kind === 'subscription' && lane === id)
        .map(({ lastError }) => lastError),
  };
}

/** How many negotiations and transfers a node has ever had. */
export async function processesOf(node) {
  const count = async (kind) =>
    (await node.operator.get(`/management/${kind}?limit=1000`).expect(200)).body.items.length;
  return { negotiations: await count('negotiations'), transfers: await count('transfers') };
}
