import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { saved } from '../support/evidence.js';
import { measurement } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { bothShow, bundleOf, keysOf, verdictOf } from './bundles.js';
import { agree, publish } from './negotiating.js';
import { DATASPACE_RELEASES, TODAY } from './releases.js';
import { notarise, shows, startScene } from './scene.js';
import { transferUnder } from './transfer-side.js';

/** Each side suspends and resumes a pull, and each terminates one. */
async function expectMovesFollowed(parties, agreementId, file) {
  for (const role of ['provider', 'consumer']) {
    const sides = await transferUnder(parties, agreementId);
    await sides[role].move('suspension');
    await sides.reach('SUSPENDED');
    await sides[role].move('start');
    await sides.reach('STARTED');
    expect((await eventually(() => sides.consumer.get('data'))).bytes.equals(file)).toBe(true);
    await sides[role].move('termination');
    await sides.reach('TERMINATED');
    await bothShow(sides, 'confirmed');
  }
}

/** A feed with several receipts. Each is confirmed, and today's side has a bundle of the period and a file that verifies. */
async function expectFeedConfirmed(parties, audience) {
  const { provider, consumer } = parties;
  const wanted = await publish(provider, audience, { kind: 'measurements' });
  const [agreementId, sensor] = [await agree(parties, wanted), await provider.as('sensor', 'measurements')];
  const sides = await transferUnder(parties, agreementId);
  let page;
  for (const count of [1, 2, 3]) {
    await sensor(201, 'POST', '/transfer', measurement({ value: count }));
    page = (await eventually(() => sides.consumer.get('data'))).bytes;
    const confirmations = Array(count).fill({ outcome: 'confirmed' });
    await Promise.all([sides.provider, sides.consumer].map((side) => side.shows({ confirmations })));
  }
  await provider.operator(201, 'POST', '/management/gazette');
  const today = provider.build === TODAY ? provider : consumer;
  const { bytes } = await today.operator(200, 'GET', `/management/evidence?agreementId=${agreementId}`);
  expect(await verdictOf(TODAY, page, bytes, await keysOf(parties))).toMatchObject({
    holds: true,
    outcome: 'confirmed',
  });

  const { out } = saved({ out: '' });
  const from = ['--from', provider.address, '--provider', provider.id];
  await consumer.build.waybill(['get', wanted.datasetId, ...from, '--out', out, '--yes'], consumer.env);
  expect(JSON.parse(readFileSync(out, 'utf8')).items.map(({ value }) => value)).toEqual([1, 2, 3]);
}

describe.each(DATASPACE_RELEASES)("today's node, with $name as its partner,", { timeout: 600_000 }, (release) => {
  test.each([
    ['registered', false],
    ['admitted by credentials', true],
  ])('%s, negotiates, transfers and confirms in both roles', async (_, members) => {
    const { plant, partner, roles, audience } = await startScene(release, { plantBuild: TODAY, members });
    for (const parties of roles) {
      const { provider, consumer } = parties;
      const file = randomBytes(300_000);
      const docId = await notarise(provider, await provider.as(provider.id, 'notary:public'), file);
      const wanted = await publish(provider, audience, { kind: 'object', docId });

      // On today's node, the release's command stands for a program that was written against the release.
      const from = ['--from', provider.address, '--provider', provider.id];
      for (const build of new Set([consumer.build, release])) {
        const out = join(scratchFolder(), 'file');
        await build.waybill(['get', wanted.datasetId, ...from, '--out', out, '--yes'], consumer.env);
        expect(readFileSync(out).equals(file)).toBe(true);
      }

      const agreementId = await agree(parties, wanted);
      await expectMovesFollowed(parties, agreementId, file);

      const pushed = await transferUnder(parties, agreementId, { format: 'HttpData-PUSH' }, 'COMPLETED');
      expect((await pushed.consumer.get('data')).bytes.equals(file)).toBe(true);
      await bothShow(pushed, 'confirmed');
      await provider.operator(201, 'POST', '/management/gazette');

      // An auditor has either build, and is handed either side's bundle.
      const keys = await keysOf(parties);
      for (const bundle of [await bundleOf(pushed.provider), await bundleOf(pushed.consumer)]) {
        const verdicts = await Promise.all([release, TODAY].map((build) => verdictOf(build, file, bundle, keys)));
        for (const verdict of verdicts) expect(verdict).toMatchObject({ holds: true, outcome: 'confirmed' });
        expect(Object.keys(verdicts[1])).toEqual(expect.arrayContaining(Object.keys(verdicts[0])));
      }

      const running = await transferUnder(parties, agreementId);
      await plant.operator(204, 'DELETE', `/management/agreements/${agreementId}`);
      await running.reach('TERMINATED');
    }
    await Promise.all([plant.stop(), partner.stop()]);
  });

  test('confirms each receipt of a running feed in both roles', async () => {
    const { plant, partner, roles, audience } = await startScene(release, { plantBuild: TODAY });
    for (const node of [plant, partner]) {
      await node.stop();
      await node.start(node.build, { WAYBILL_RECEIPT_SECONDS: '0.2' });
    }
    for (const parties of roles) await expectFeedConfirmed(parties, audience);
    await Promise.all([plant.stop(), partner.stop()]);
  });

  test('subscribes to its measurements and to its object', async () => {
    const path = scratchFolder();
    const { plant, partner } = await startScene(release, {
      plantBuild: TODAY,
      plantSettings: { WAYBILL_FOLDERS: path },
    });
    const [sensor, file] = [await partner.as('sensor', 'measurements'), randomBytes(1000)];
    const docId = await notarise(partner, await partner.as(partner.id, 'notary:public'), file);
    for (const [id, source, into] of [
      ['feed', { kind: 'measurements' }, { kind: 'measurements' }],
      ['pages', { kind: 'measurements' }, { kind: 'folder', path: join(path, 'pages') }],
      ['object', { kind: 'object', docId }, { kind: 'folder', path: join(path, 'object') }],
    ]) {
      const { datasetId } = await publish(partner, 'partners', source);
      await plant.operator(201, 'POST', '/management/subscriptions', { id, providerId: partner.id, datasetId, into });
    }
    const allHave = (fields) =>
      Promise.all(
        ['feed', 'pages', 'object'].map((id) => shows(plant.operator, `/management/subscriptions/${id}`, fields)),
      );
    const [{ transferId }] = await allHave({ state: 'current' });
    await sensor(201, 'POST', '/transfer', measurement());
    // It cannot wait for news, and records each empty page, so it is asked only on a schedule or on request.
    await sleep(1000);
    await shows(plant.operator, `/management/transfers/${transferId}/deliveries`, { items: [{}] });
    for (const id of ['feed', 'pages']) await plant.operator(200, 'POST', `/management/subscriptions/${id}/resumption`);
    await allHave({ state: 'current', landed: 1 });
    await Promise.all([plant.stop(), partner.stop()]);
  });
});
