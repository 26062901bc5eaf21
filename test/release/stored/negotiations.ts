import { expect } from 'vitest';
import { mockServer } from '../../support/mock-server.js';
import { agree, negotiation, publish, requestContract } from '../negotiating.js';
import { collection } from '../replies.js';
import { transferUnder } from '../transfer-side.js';

/** Each step of a negotiation that both operators approve by hand: who takes it, and the state that it leads to. */
const STEPS = [
  ['provider', 'offer', 'OFFERED'],
  ['consumer', 'acceptance', 'ACCEPTED'],
  ['provider', 'agreement', 'AGREED'],
  ['consumer', 'verification', 'VERIFIED'],
  ['provider', 'finalization', 'FINALIZED'],
];

async function take(steps, sides, policy) {
  for (const [role, move, state] of steps) {
    await sides[role].move(move, move === 'offer' ? { policy } : {});
    await sides.reach(state);
  }
}

/** Datasets, negotiations in each state and both roles, their agreements, and negotiation messages that are still owed. */
export async function negotiations({ plant, partner, roles, audience }) {
  const backend = await mockServer(({ headers }) => (headers['x-key'] === 'secret' ? { body: 'From behind' } : 401));
  const source = { kind: 'http', url: backend.url, headers: { 'X-Key': 'secret' } };

  async function expectServed(parties, agreementId) {
    const { consumer } = await transferUnder(parties, agreementId);
    expect(String((await consumer.get('data')).bytes)).toBe('From behind');
  }

  async function fill(parties) {
    const automatic = await publish(parties.provider, audience, source);
    const manual = { ...(await publish(parties.provider, audience, source, 'manual')), approval: 'manual' };
    async function after(count) {
      const sides = await negotiation(parties, manual);
      await sides.reach('REQUESTED');
      await take(STEPS.slice(0, count), sides, manual.policy);
      return sides;
    }
    const open = [];
    for (const count of STEPS.keys()) open.push(await after(count));
    const refused = await after(0);
    await refused[parties.role].move('termination', { code: 'declined', reason: ['Nicht für Kessel 7'] });
    await refused.reach('TERMINATED');
    const [inForce, ended] = [await agree(parties, automatic), await agree(parties, automatic)];
    await plant.operator(204, 'DELETE', `/management/agreements/${ended}`);
    // The next step of this one is the plant's.
    const taken = STEPS.findLastIndex(([role]) => role === parties.role);
    return { parties, automatic, manual, open, inForce, ended, taken, cutOff: await after(taken) };
  }
  const filled = [await fill(roles[0]), await fill(roles[1])];

  let unsent;
  return {
    async interrupt() {
      unsent = await requestContract({ provider: partner, consumer: plant }, filled[1].automatic);
      for (const { parties, cutOff, taken } of filled) await cutOff[parties.role].move(STEPS[taken][1]);
      const tried = expect.objectContaining({
        undelivered: expect.objectContaining({ lastError: expect.any(String) }),
      });
      for (const side of [unsent.consumer, ...filled.map(({ parties, cutOff }) => cutOff[parties.role])]) {
        await side.shows({ history: expect.arrayContaining([tried]) });
      }
    },

    async reads() {
      const lists = ['datasets', 'negotiations', 'agreements'].map((name) => collection(plant.operator, name));
      const gone = filled.map(({ ended }) => [plant.operator, `/management/agreements/${ended}`, { status: 404 }]);
      return [...(await Promise.all(lists)).flat(), ...gone];
    },

    async resume() {
      await (await unsent.arrival()).reach('FINALIZED');
      for (const { parties, automatic, manual, open, inForce, taken, cutOff } of filled) {
        await cutOff.reach(STEPS[taken][2]);
        const agreements = [inForce, await agree(parties, automatic)];
        for (const [count, sides] of [...open.entries(), [taken + 1, cutOff]]) {
          await take(STEPS.slice(count), sides, manual.policy);
          agreements.push((await sides.reach('FINALIZED')).agreementId);
        }
        for (const id of agreements) {
          // Each build works the address out by itself, and a receipt is disputed if they differ.
          const [ours, theirs] = await Promise.all(
            [plant, partner].map((site) => site.operator(200, 'GET', `/management/agreements/${id}`)),
          );
          expect(ours.json.docId).toMatch(/^Qm/);
          expect(ours.json.docId).toBe(theirs.json.docId);
          await expectServed(parties, id);
        }
      }
    },
  };
}
