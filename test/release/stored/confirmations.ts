import { expect } from 'vitest';
import { mockServer } from '../../support/mock-server.js';
import { eventually } from '../../support/scratch.js';
import { bothShow, bundleOf, keysOf, partsOf, verdictOf } from '../bundles.js';
import { agree, publish } from '../negotiating.js';
import { TODAY } from '../releases.js';
import { collection } from '../replies.js';
import { addressOf, transferUnder } from '../transfer-side.js';

const gazette = (site) => site.operator(201, 'POST', '/management/gazette');

/** Pulls with the consumer's token, but past its node, which then has no record of what the receipt lists. */
async function pullPast(provider, sides) {
  const { endpoint, endpointProperties } = (await sides.consumer.shows({})).dataAddress;
  const token = endpointProperties.find(({ name }) => name === 'authorization').value.replace(/^Bearer /, '');
  return (await provider.client({ token })(200, 'GET', endpoint)).bytes;
}

/** Receipts with each outcome, the bundles that both roles seal, and pulls that have yet to be confirmed. */
export async function confirmations({ plant, partner, roles, audience }) {
  let served = 0;
  const backend = await mockServer(() => ({ body: `Report ${++served}` }));
  const [concluded, unfinished] = [[], []];

  for (const parties of roles) {
    const agreementId = await agree(
      parties,
      await publish(parties.provider, audience, { kind: 'http', url: backend.url }),
    );
    async function pull() {
      const sides = await transferUnder(parties, agreementId);
      return { parties, agreementId, sides, file: (await sides.consumer.get('data')).bytes };
    }
    const [confirmed, disputed] = [await pull(), await pull()];
    disputed.file = await pullPast(parties.provider, disputed.sides);
    for (const [outcome, pulled] of Object.entries({ confirmed, disputed })) {
      await pulled.sides.consumer.move('completion');
      await bothShow(pulled.sides, outcome);
      concluded.push({ ...pulled, outcome });
    }
    unfinished.push(await pull());
  }

  // No consumer answers for a push to another address. Only for this one does the plant stop waiting after a second.
  await plant.stop();
  await plant.start(plant.build, { WAYBILL_CONFIRMATION_SECONDS: '1' });
  const [sink, [{ parties, agreementId }]] = [await mockServer(), concluded];
  const push = { format: 'HttpData-PUSH', dataAddress: addressOf(sink.url) };
  const sides = await transferUnder(parties, agreementId, push, 'COMPLETED');
  await sides.provider.receipt();
  // The record that no answer came shows only in a bundle, once a gazette has it.
  await eventually(async () => {
    await gazette(plant);
    await bundleOf(sides.provider, 0);
  });
  concluded.push({ parties, sides, file: sink.requests[0].bytes, outcome: 'unanswered' });

  await gazette(partner);
  for (const each of concluded) {
    each.keys = await keysOf(each.parties);
    each.bundle = await bundleOf(each.sides[each.parties.role]);
  }

  return {
    async interrupt() {
      const { consumer } = unfinished[1].sides;
      await consumer.move('completion');
      const tried = expect.objectContaining({
        undelivered: expect.objectContaining({ lastError: expect.any(String) }),
      });
      await consumer.shows({ history: expect.arrayContaining([tried]) });
    },

    async reads() {
      expect((await plant.operator(200, 'GET', '/management/disputes')).json.items).toHaveLength(2);
      const reads = [...(await collection(plant.operator, 'transfers')), [plant.operator, '/management/disputes']];
      for (const { parties, sides } of concluded) {
        const side = sides[parties.role];
        const receipt = `receipts/${await side.receipt()}`;
        reads.push(
          ...['deliveries', receipt, `${receipt}/proof`].map((below) => [plant.operator, `${side.path}/${below}`]),
        );
      }
      return reads;
    },

    async resume() {
      for (const { parties, sides, file, outcome, keys, bundle } of concluded) {
        const again = await bundleOf(sides[parties.role]);
        const unsealed = Object.entries(partsOf(bundle)).filter(([name]) => !name.startsWith('SHA256SUMS'));
        expect(partsOf(again)).toMatchObject(Object.fromEntries(unsealed));
        const verdicts = await Promise.all([bundle, again].map((each) => verdictOf(TODAY, file, each, keys)));
        for (const verdict of verdicts) expect(verdict).toMatchObject({ holds: outcome !== 'disputed', outcome });
      }

      // The release has recorded these deliveries, and today's build signs for them.
      await unfinished[0].sides.consumer.move('completion');
      for (const { parties, sides, file } of unfinished) {
        await bothShow(sides, 'confirmed');
        await gazette(parties.provider);
        const verdict = await verdictOf(TODAY, file, await bundleOf(sides[parties.role]), await keysOf(parties));
        expect(verdict).toMatchObject({ holds: true, outcome: 'confirmed' });
      }
      // Each node has followed the other's numbered gazettes across the upgrade.
      for (const site of [plant, partner]) {
        expect((await site.operator(200, 'GET', '/management/forks')).json.items).toEqual([]);
      }
    },
  };
}
