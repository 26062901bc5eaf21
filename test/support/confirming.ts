import { Agent, request } from 'undici';
import { expect } from 'vitest';
import { EvidenceCopy } from '../../src/receipts/tables/evidence-copy.table.js';
import { Database } from '../../src/platform/database/database.js';
import { mockServer } from './mock-server.js';
import { authority } from './node.js';
import { startPair } from './pair.js';
import { eventually } from './scratch.js';

/** Waits until both sides show these outcomes, and returns the consumer's. */
export async function bothShow({ asProvider, asConsumer }, ...outcomes) {
  const shows = ({ confirmations }) => expect(confirmations.map(({ outcome }) => outcome)).toEqual(outcomes);
  const [provided, consumed] = [await asProvider.until(shows), await asConsumer.until(shows)];
  expect(consumed.confirmations).toEqual(provided.confirmations);
  return consumed.confirmations;
}

/** A pair whose provider is reached through an HTTP proxy. `way.alter` may change each of the provider's replies. */
export async function pairWithProxy({ provider, consumer } = {}) {
  const dispatcher = new Agent({ connect: { ca: authority.certificate } });
  const way = await mockServer(async ({ method, path, headers: { host, ...headers }, bytes }) => {
    const answer = await request(pair.provider.url + path, { dispatcher, method, headers, body: bytes });
    const { 'content-length': length, 'transfer-encoding': coding, ...passed } = answer.headers;
    const reply = { status: answer.statusCode, headers: passed, body: Buffer.from(await answer.body.bytes()) };
    return (await way.alter?.(path, reply)) ?? reply;
  });
  const pair = await startPair({
    consumer,
    provider: { ...provider, env: { WAYBILL_PUBLIC_URL: way.url, ...provider?.env } },
  });
  return { ...pair, way, request: (agreement) => pair.request({ connectorAddress: way.url, ...agreement }) };
}

export const flipped = (bytes, at = 0) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);

/** Waits until a consumer has the proof and the stamp of all that it has copied. */
export const collected = (node) =>
  eventually(async () => expect(await node.get(Database).count(EvidenceCopy, { awaits: ['proof', 'stamp'] })).toBe(0));

/** Gives a node a new signing key, and its operator a token by that. */
export async function rotating(node, { revoke = false } = {}) {
  await node.keys.rotate({ revoke });
  node.keys.publicKeys();
  node.operator = await node.as('operator', 'management');
  await node.restart();
}
