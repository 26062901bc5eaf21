import { randomBytes } from 'node:crypto';
import { expect } from 'vitest';
import { eventually } from '../../support/scratch.js';
import { bothShow } from '../bundles.js';
import { agree, publish } from '../negotiating.js';
import { notarise } from '../scene.js';
import { transferUnder } from '../transfer-side.js';
import { reading } from './measurements.js';

const PUSH = { format: 'HttpData-PUSH' };

/** Each body in a transfer's inbox, with the path that gives it. */
async function bodiesOf(site, side, count) {
  const bodies = [];
  for (let path = `${side.path}/data`; bodies.length < count;) {
    const reply = await eventually(() => site.operator(200, 'GET', path));
    bodies.push({ ...reply, path });
    path = /<(.+)>/.exec(reply.headers.link)[1];
  }
  return bodies;
}

/** Pushes to the consumer's own node, in both roles: a small and a large object that have arrived, and measurements that go on. */
export async function inboxes({ plant, roles, audience }) {
  const reads = [];
  const streams = [];
  for (const parties of roles) {
    const { role, provider, consumer } = parties;
    const offered = async (source) => agree(parties, await publish(provider, audience, source));
    const submitter = await provider.as(provider.id, 'notary:public');
    for (const file of [randomBytes(100), randomBytes(300_000)]) {
      const agreementId = await offered({ kind: 'object', docId: await notarise(provider, submitter, file) });
      const sides = await transferUnder(parties, agreementId, PUSH, 'COMPLETED');
      await bothShow(sides, 'confirmed');
      expect((await sides.consumer.get('data')).bytes.equals(file)).toBe(true);
      if (role === 'consumer') reads.push([plant.operator, `${sides.consumer.path}/data`]);
    }

    const sides = await transferUnder(parties, await offered({ kind: 'measurements', sensorId: 'pushed' }), PUSH);
    const values = [];
    async function push() {
      values.push(values.length + 1);
      await provider.client(provider.certificate)(201, 'POST', '/transfer', reading('pushed', values.length));
      const bodies = await bodiesOf(consumer, sides.consumer, values.length);
      expect(bodies.flatMap(({ json }) => json.map(({ value }) => value))).toEqual(values);
      await eventually(async () =>
        expect((await sides.provider.get('deliveries')).json.items).toMatchObject(
          values.map(() => ({ complete: true })),
        ),
      );
      return bodies;
    }
    await push();
    const bodies = await push();
    if (role === 'consumer') reads.push(...bodies.map(({ path }) => [plant.operator, path]));
    streams.push({ sides, push });
  }

  return {
    reads: () => reads,

    async resume() {
      for (const { sides, push } of streams) {
        // The inbox's token is the release's, and the receipt lists deliveries of each build.
        await push();
        await sides.provider.move('completion');
        await bothShow(sides, 'confirmed');
      }
    },
  };
}
