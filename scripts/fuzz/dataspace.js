import { setTimeout as sleep } from 'node:timers/promises';
import { dataOf } from '../../dist/client/index.js';
import { startNode } from '../live-node.js';

export const FORMAT = 'HttpData-PULL';

export const each = (operations, ...seeds) => Object.fromEntries(operations.split(' ').map((id) => [id, seeds]));

export const post = ({ operator }, path, body) => dataOf(operator.POST(path, { body }));

export const agree = (provider, consumer, id, dataset) =>
  post(provider, '/management/agreements', { id, consumerId: consumer.id, formats: [FORMAT], dataset });

/** Two nodes that know each other. Each shares its measurements with the other, under the agreement `readings`. */
export async function partneredNodes() {
  const did = 'did:web:localhost';
  const node = await startNode({
    WAYBILL_ID: did,
    WAYBILL_DCP_ISSUERS: JSON.stringify([{ id: did, types: ['MembershipCredential'] }]),
  });
  const peer = await startNode({ WAYBILL_ID: 'urn:unregistered:example::peer' }, { sibling: node });
  for (const [one, other] of [
    [node, peer],
    [peer, node],
  ]) {
    await post(one, '/management/partners', { id: other.id, jwksUri: `${other.url}/.well-known/jwks.json` });
    await agree(one, other, 'readings', { kind: 'measurements' });
  }
  return { node, peer };
}

/** Reads a transfer or a negotiation, or what `below` names of it, until `holds`. */
export async function until({ operator }, id, holds, below = '', kind = 'transfers') {
  for (let tries = 0; tries < 1000; tries++) {
    const value = await dataOf(operator.GET(`/management/${kind}/{id}${below}`, { params: { path: { id } } }));
    if (holds(value)) return value;
    await sleep(20);
  }
  throw new Error(`${kind}/${id} did not get as far as the seeds need`);
}

/** A transfer that has started and then made `move`, as the consumer sees it once both sides agree. */
export async function transfer(provider, consumer, { agreementId = 'readings', format = FORMAT, move } = {}) {
  const request = { agreementId, format, providerId: provider.id, connectorAddress: provider.url };
  const { id } = await post(consumer, '/management/transfers', request);
  const started = await until(consumer, id, ({ state, providerPid }) => state === 'STARTED' && providerPid);
  await until(provider, started.providerPid, ({ state }) => state === 'STARTED');
  if (!move) return started;
  await post(consumer, `/management/transfers/${id}/${move}`, {});
  return until(consumer, id, ({ state }) => state !== 'STARTED');
}
