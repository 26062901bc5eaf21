import { Webhook } from 'standardwebhooks';
import { expect } from 'vitest';
import { mockServer } from '../../support/mock-server.js';
import { collection } from '../replies.js';
import { shows } from '../scene.js';
import { addressOf, request, transfer } from '../transfer-side.js';

const dataset = { kind: 'measurements', sensorId: 'none' };

/** The move that leaves a started transfer in each state. */
const MOVES = { STARTED: undefined, SUSPENDED: 'suspension', COMPLETED: 'completion', TERMINATED: 'termination' };

/** Transfers in each state and both roles, protocol messages that are still owed, and a webhook with a backlog. */
export async function transfers({ plant, partner }) {
  const listener = await mockServer(undefined, { listening: false });
  const webhook = (await plant.operator(201, 'POST', '/management/webhooks', { url: listener.url })).json;

  const roles = [];
  for (const [role, ...parties] of [
    ['provider', plant, partner],
    ['consumer', partner, plant],
  ]) {
    const inState = { REQUESTED: await transfer(...parties, { start: 'manual', validUntil: '2090-01-01T00:00:00Z' }) };
    for (const [state, move] of Object.entries(MOVES)) {
      inState[state] = await transfer(...parties, { dataset });
      if (move) await inState[state][role].move(move, { code: 'planned', reason: ['Wartung für Kessel 7'] });
      await inState[state].reach(state);
    }
    for (const state of ['COMPLETED', 'TERMINATED']) await inState[state].provider.receipt();
    roles.push({ role, inState, cutOff: await transfer(...parties, { dataset }) });
  }

  let unsent;
  return {
    async interrupt() {
      unsent = await request(partner, plant, { dataset });
      for (const { role, cutOff } of roles) {
        await cutOff[role].move('suspension');
        await cutOff[role].move('termination');
      }
      for (const side of [unsent.consumer, ...roles.map(({ role, cutOff }) => cutOff[role])]) {
        const tried = expect.objectContaining({
          undelivered: expect.objectContaining({ lastError: expect.any(String) }),
        });
        await side.shows({ history: expect.arrayContaining([tried]) });
      }
    },

    async reads() {
      const lists = ['transfers', 'agreements', 'webhooks'].map((name) => collection(plant.operator, name));
      const peer = await plant.as(partner.id);
      const { items } = (await plant.operator(200, 'GET', '/management/transfers')).json;
      return [
        ...(await Promise.all(lists)).flat(),
        ...items.map(({ id, role }) => [peer, `${role === 'consumer' ? '/callback' : ''}/transfers/${id}`]),
      ];
    },

    async resume() {
      await (await unsent.arrival()).reaches('STARTED');
      await unsent.consumer.reaches('STARTED');
      for (const { role, inState, cutOff } of roles) {
        await cutOff.reach('TERMINATED');
        await inState.REQUESTED.provider.move('start', { dataAddress: addressOf('https://data.example/') });
        await inState.SUSPENDED[role].move('start');
        for (const open of [inState.REQUESTED, inState.SUSPENDED, inState.STARTED]) {
          await open.reach('STARTED');
          await open[role].move('completion');
          await open.reach('COMPLETED');
        }
      }

      await listener.up();
      await shows(plant.operator, `/management/webhooks/${webhook.id}`, { backlog: { pending: 0, failed: 0 } });
      const events = listener.requests.map(({ bytes, headers }) => new Webhook(webhook.secret).verify(bytes, headers));
      for (const { id, history } of (await plant.operator(200, 'GET', '/management/transfers')).json.items) {
        expect(events.filter(({ data }) => data.id === id).map(({ data }) => data.state)).toEqual(
          history.filter(({ outcome }) => outcome === 'applied').map(({ state }) => state),
        );
      }
    },
  };
}
