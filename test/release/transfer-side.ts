import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { eventually } from '../support/scratch.js';
import { shows } from './scene.js';

/** One operator's view of a transfer, or of a negotiation. */
export function sideOf(site, id, collection = 'transfers') {
  const path = `/management/${collection}/${id}`;
  const get = (below, headers?) => site.operator(200, 'GET', `${path}/${below}`, undefined, headers);
  return {
    path,
    get,
    move: (name, body = {}) => site.operator(200, 'POST', `${path}/${name}`, body),
    shows: (fields) => shows(site.operator, path, fields),
    reaches: (state) => shows(site.operator, path, { state, pending: [] }),
    /** The final receipt's address. Here a transfer has no other. */
    receipt: () =>
      eventually(async () => {
        const { json } = await get('receipts');
        expect(json).toHaveLength(1);
        return json[0];
      }),
  };
}

/** Registers an agreement and requests a transfer under it. */
export async function request(provider, consumer, { dataAddress, ...terms } = {}) {
  const [agreementId, format] = [randomUUID(), dataAddress ? 'HttpData-PUSH' : 'HttpData-PULL'];
  const agreement = { id: agreementId, consumerId: consumer.id, formats: [format], ...terms };
  await provider.operator(201, 'POST', '/management/agreements', agreement);
  const body = { agreementId, format, providerId: provider.id, connectorAddress: provider.address, dataAddress };
  return ask(provider, consumer, body);
}

/** Requests a transfer. `arrival` waits for the provider's side. */
async function ask(provider, consumer, body) {
  const { id } = (await consumer.operator(201, 'POST', '/management/transfers', body)).json;

  async function arrival() {
    const { items } = await shows(provider.operator, `/management/transfers?consumerPid=${id}`, { items: [{}] });
    return sideOf(provider, items[0].id);
  }
  return { consumer: sideOf(consumer, id), arrival };
}

async function knownToBoth(requested, first) {
  const sides = { consumer: requested.consumer, provider: await requested.arrival() };
  const reach = (state) => Promise.all(Object.values(sides).map((side) => side.reaches(state)));
  await sides.consumer.shows({ providerPid: expect.any(String) });
  await reach(first);
  return { ...sides, reach };
}

/** A transfer that both sides know. One with a dataset has started. */
export const transfer = async (provider, consumer, terms = {}) =>
  knownToBoth(await request(provider, consumer, terms), terms.dataset ? 'STARTED' : 'REQUESTED');

/** A transfer under a negotiated agreement, once both sides have it in `state`. */
export const transferUnder = async ({ provider, consumer }, agreementId, fields = {}, state = 'STARTED') =>
  knownToBoth(await ask(provider, consumer, { agreementId, format: 'HttpData-PULL', ...fields }), state);

export const addressOf = (endpoint) => ({
  '@type': 'DataAddress',
  endpointType: 'https://w3id.org/idsa/v4.1/HTTP',
  endpoint,
  endpointProperties: [{ '@type': 'EndpointProperty', name: 'authorization', value: 'Bearer secret' }],
});
