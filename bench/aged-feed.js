import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { base58btc } from 'multiformats/bases/base58';
import { startWaybill } from './rig.js';

export const HOUR = 3_600_000;

/** An address that no bytes have. */
export const madeUpId = (seed) =>
  base58btc.baseEncode(Buffer.concat([Buffer.from([0x12, 0x20]), createHash('sha256').update(seed).digest()]));

export async function until(check) {
  for (const deadline = Date.now() + 1_200_000; Date.now() < deadline; await sleep(100)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error('the nodes did not get there');
}

/** Two nodes, and a started pull of this dataset. Each side has the transfer's `path`. */
export async function startFeed(dataset, { provider: forProvider, ...settings } = {}) {
  const start = async (id, more) => {
    const node = await startWaybill({
      WAYBILL_ID: id,
      WAYBILL_OUTBOUND_ALLOW: '127.0.0.1,localhost',
      WAYBILL_EVIDENCE_SECONDS: '0.001',
      ...settings,
      ...more,
    });
    return { ...node, id };
  };
  const sides = {
    provider: await start('urn:bench:plant::1', forProvider),
    consumer: await start('urn:bench:partner::1'),
  };
  const { provider, consumer } = sides;
  const post = async (node, kind, body) => (await node.call(`/management/${kind}`, { body })).json();
  await post(provider, 'partners', { id: consumer.id, jwksUri: `${consumer.url}/.well-known/jwks.json` });
  await post(consumer, 'partners', { id: provider.id, jwksUri: `${provider.url}/.well-known/jwks.json` });
  const format = 'HttpData-PULL';
  await post(provider, 'agreements', { id: 'feed', consumerId: consumer.id, formats: [format], dataset });
  const { id } = await post(consumer, 'transfers', {
    agreementId: 'feed',
    format,
    providerId: provider.id,
    connectorAddress: provider.url,
  });
  const { providerPid } = await until(async () => {
    const transfer = (await consumer.call(`/management/transfers/${id}`)).json();
    return transfer.state === 'STARTED' && transfer;
  });
  for (const [side, transferId] of [
    [provider, providerPid],
    [consumer, id],
  ]) {
    Object.assign(side, { transferId, path: `/management/transfers/${transferId}` });
  }
  return sides;
}

/** Stops a node, writes rows into its database, and starts it again. `fill` gets a function that inserts one. */
export async function withRows(node, fill) {
  await node.stop();
  const database = new Database(join(node.env.WAYBILL_DATA_DIR, 'waybill.sqlite'));
  database.pragma('cache_size = -1000000');
  const statements = new Map();
  const insert = (table, row) => {
    const names = Object.keys(row);
    if (!statements.has(table)) {
      statements.set(table, database.prepare(`INSERT INTO ${table} (${names}) VALUES (${names.map(() => '?')})`));
    }
    statements.get(table).run(Object.values(row));
  };
  database.transaction(() => fill(insert, database))();
  database.close();
  Object.assign(node, await startWaybill({ ...node.env, WAYBILL_PORT: String(node.port) }));
}

export const deliveryRow = (transferId, at, docId, receipt, size = 100) => ({
  ...{
    id: randomUUID(),
    transferId,
    at,
    mediaType: 'application/json',
    leaseUntil: 0,
    complete: 1,
    docId,
    size,
    receipt,
  },
  details: JSON.stringify({
    query: { cursor: 'WzMwOTg3NjU0MzIxMDAwMF0' },
    page: { count: 1, first: false, last: false },
  }),
});

/** The rows that so many hourly receipts leave behind, all confirmed. Their documents are not made. */
export function addPast(insert, transferId, hours, { isConsumer = false, whole = true } = {}) {
  const began = Date.now() - (hours + 1) * HOUR;
  for (let sequence = 1; sequence <= hours; sequence++) {
    const [docId, record, issuedAt] = [
      madeUpId(`receipt ${sequence}`),
      madeUpId(`record ${sequence}`),
      began + sequence * HOUR,
    ];
    const answered = { final: 0, unlisted: 0, outcome: 'confirmed', record, step: isConsumer ? 'done' : null };
    insert('receipt', { transferId, sequence, docId, issuedAt, ...answered });
    if (!whole) continue;
    insert('delivery', deliveryRow(transferId, issuedAt, docId, sequence));
    insert('confirmation', { transferId, receipt: docId, jws: '.'.repeat(1000), signer: '{}' });
    for (const copied of isConsumer ? [docId, record] : []) {
      insert('evidence_copy', {
        transferId,
        docId: copied,
        source: 'past',
        copiedAt: issuedAt,
        gazette: copied,
        proof: Buffer.alloc(2500),
      });
    }
  }
}
