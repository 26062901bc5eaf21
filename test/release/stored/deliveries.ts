import { randomBytes } from 'node:crypto';
import { expect } from 'vitest';
import { mockServer } from '../../support/mock-server.js';
import { verify } from '../../../src/evidence/index.js';
import { saved } from '../../support/evidence.js';
import { waybill } from '../../support/node.js';
import { eventually, scratchFolder } from '../../support/scratch.js';
import { pagesOf } from '../replies.js';
import { expectVerified, notarise } from '../scene.js';
import { addressOf, transfer } from '../transfer-side.js';
import { reading } from './measurements.js';

const valuesOf = (records) => records.map(({ value }) => value);

/** Completes a pull, and returns the evidence that its consumer then gets. */
async function conclude(provider, sides) {
  await sides.consumer.move('completion');
  await sides.reach('COMPLETED');
  const path = `receipts/${await sides.consumer.receipt()}`;
  await provider.operator(201, 'POST', '/management/gazette');
  return {
    receipt: (await sides.consumer.get(path)).bytes,
    proof: (await sides.consumer.get(`${path}/proof`)).bytes,
    key: (await provider.anonymous(200, 'GET', '/gazette/key')).bytes,
  };
}

/** A whole transfer of a new object. */
async function exchange(provider, consumer) {
  const file = randomBytes(300_000);
  const docId = await notarise(provider, await provider.as(provider.id, 'notary:public'), file);
  const sides = await transfer(provider, consumer, { dataset: { kind: 'object', docId } });
  expect((await sides.consumer.get('data')).bytes.equals(file)).toBe(true);
  return { ...sides, file, evidence: await conclude(provider, sides) };
}

/** Each kind of dataset, receipts in both roles, a pull that is half read, and a push that is half done. */
export async function deliveries({ plant, partner }) {
  const [sent, received] = [await exchange(plant, partner), await exchange(partner, plant)];

  const backend = await mockServer(({ headers }) => (headers['x-key'] === 'secret' ? { body: 'From behind' } : 401));
  const proxied = await transfer(plant, partner, {
    dataset: { kind: 'http', url: backend.url, headers: { 'X-Key': 'secret' } },
  });

  const sensor = plant.client(plant.certificate);
  const report = (value) => sensor(201, 'POST', '/transfer', reading('shared', value));
  const dataset = { kind: 'measurements', sensorId: 'shared' };
  for (const value of [1, 2, 3]) await report(value);

  const sink = await mockServer();
  const push = await transfer(plant, partner, { dataset, dataAddress: addressOf(sink.url) });
  await eventually(async () =>
    expect((await push.provider.get('deliveries')).json.items).toMatchObject([{ complete: true }]),
  );
  await sink.down();
  await report(4);

  const pull = await transfer(plant, partner, { dataset });
  const firstPage = await pull.consumer.get('data?limit=2');
  expect(valuesOf(firstPage.json.items)).toEqual([1, 2]);

  return {
    async reads() {
      const receipt = `${sent.provider.path}/receipts/${await sent.provider.receipt()}`;
      const lists = [sent.provider, received.consumer, pull.provider].map(({ path }) =>
        pagesOf(plant.operator, `${path}/deliveries`),
      );
      return [
        ...(await Promise.all(lists)).flat(),
        ...[`${sent.provider.path}/receipts`, receipt, `${receipt}/proof`].map((path) => [plant.operator, path]),
      ];
    },

    async resume() {
      await report(5);
      // The partner's node holds the token that the release gave it.
      expect(String((await proxied.consumer.get('data')).bytes)).toBe('From behind');
      expect((await pull.consumer.get('data?limit=2')).json.items).toMatchObject(firstPage.json.items);
      const rest = await pull.consumer.get(`data?cursor=${firstPage.json.next}`);
      expect(valuesOf(rest.json.items)).toEqual([3, 4, 5]);

      await sink.up();
      await eventually(() => expect(valuesOf(sink.requests.flatMap(({ json }) => json))).toEqual([1, 2, 3, 4, 5]));
      expect(sink.requests.at(-1).headers.authorization).toBe('Bearer secret');

      // One receipt holds a delivery of each build.
      const spanning = await conclude(plant, pull);
      for (const { bytes } of [firstPage, rest]) await expectVerified(bytes, spanning);

      const betweenBuilds = [await exchange(plant, partner), await exchange(partner, plant)];
      for (const { file, evidence } of [sent, received, ...betweenBuilds]) await expectVerified(file, evidence);

      // What the release has signed, as provider or for this node as consumer, goes into a bundle.
      for (const [{ file, evidence }, side] of [
        [sent, sent.provider],
        [received, received.consumer],
      ]) {
        const bundle = (await side.get('evidence')).bytes;
        const verdict = await verify({ file, evidence: bundle, key: evidence.key });
        expect(verdict, verdict.summary).toMatchObject({ holds: true });
      }
      // One chain is the release's alone, and the other goes on from it.
      for (const node of [partner, plant]) {
        const ca = saved({ ca: node.ca }).ca;
        expect((await waybill(['witness', node.url, '--dir', scratchFolder(), '--ca', ca])).stdout).toMatch(
          'are one chain',
        );
      }
    },
  };
}
