import { expect } from 'vitest';
import { addressOfBytes } from '../../src/evidence/addresser.js';
import { Retention } from '../../src/transfer-data/retention.js';
import { assertSchema } from './contract.js';
import { mockServer } from './mock-server.js';
import { clockAt } from './node.js';
import { docIdOf, notarise, patterned } from './samples.js';
import { eventually } from './scratch.js';

export const addressOf = (bytes) => addressOfBytes(Buffer.from(bytes));

export const BYTES = patterned(700_000);

/** The kinds of dataset that are one body. Each gives `BYTES`. */
export const BODIES = {
  async object(provider) {
    const changes = { NETWORK: provider.id, RESTRICT_LIST: ['urn:someone:else::1'] };
    const request = notarise(await provider.as('plant', 'notary:private'), BYTES, changes, {
      filename: 'a',
      contentType: 'image/png',
    });
    return { kind: 'object', docId: await docIdOf(request) };
  },
  async http() {
    const backend = await mockServer(({ headers }) =>
      headers['x-key'] === 'backend-secret' ? { body: BYTES, headers: { 'content-type': 'image/png' } } : 401,
    );
    return { kind: 'http', url: `${backend.url}/private-path`, headers: { 'X-Key': 'backend-secret' } };
  },
};

/** A client with a started transfer's token, and the path that it opens. */
export function holderOf(provider, { dataAddress }) {
  const token = dataAddress.endpointProperties.find(({ name }) => name === 'authorization').value;
  return { client: provider.client({ token }), path: new URL(dataAddress.endpoint).pathname };
}

/** Waits for a transfer's final receipt, and returns all of them, each with its bytes. */
export async function receiptsOf(node, side) {
  const read = async (docId) => {
    const { bytes } = await node.operator.get(`${side.path}/receipts/${docId}`).expect(200);
    expect(addressOf(bytes)).toBe(docId);
    assertSchema('data-plane', 'Receipt', JSON.parse(bytes));
    return { ...JSON.parse(bytes), docId, bytes };
  };
  return eventually(async () => {
    const receipts = await Promise.all((await node.operator.get(`${side.path}/receipts`).expect(200)).body.map(read));
    expect(receipts.at(-1)?.final).toBe(true);
    return receipts;
  });
}

export const valuesOf = ({ body }) => body.items.map(({ value }) => value);

/** A started pull. `client` and `path` lead straight to the provider, and `fetch` goes through the consumer's node. */
export async function pulling(pair, agreement) {
  const transfer = await pair.request(agreement);
  const { client, path } = holderOf(pair.provider, await transfer.asConsumer.reaches('STARTED'));
  const fetch = (query = '') => pair.consumer.operator.get(`${transfer.asConsumer.path}/data${query}`);
  return { ...transfer, client, path, fetch };
}

/** Waits until none of a transfer's deliveries is under way, and lists them. */
export const deliveriesOf = (node, side) =>
  eventually(async () => {
    const { items } = (await node.operator.get(`${side.path}/deliveries`).expect(200)).body;
    expect(items.filter(({ size }) => size === undefined)).toEqual([]);
    return items;
  });

/** A node that keeps measurements for a day, and a way to let days pass on it. */
export function withRetention() {
  const clock = clockAt('2030-01-01T00:00:00Z');
  return {
    provider: { clock, env: { WAYBILL_RETENTION_DAYS: '1' } },
    async passDays(node, days) {
      clock.advance(days * 86_400_000);
      await node.get(Retention).job.runNow();
    },
  };
}
