import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { keysOf } from '../support/bundles.js';
import { readInbox } from '../support/inbox.js';
import { waybill } from '../support/node.js';
import { plant } from '../support/plant.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { pulling } from '../support/sharing.js';
import { subscribingPair } from '../support/subscribing.js';
import { everything, FAULTS, SEED, seeded, SETTLE_MS } from './run.js';
import { subscribedToAll } from './subscriptions.js';

const dataset = { kind: 'measurements' };
const ENV = {
  WAYBILL_DATABASE_URL: '',
  WAYBILL_RECEIPT_SECONDS: '0.7',
  WAYBILL_GAZETTE_SECONDS: '1',
  WAYBILL_EVIDENCE_SECONDS: '0.5',
};

/** Backs a running node up, lets it work on, kills it, and starts it on the backup. */
async function restore(node, workOn) {
  const backup = join(scratchFolder(), 'backup');
  expect(await waybill(['backup', backup], node.env)).toMatchObject({ code: 0 });
  await workOn();
  await node.kill();
  rmSync(node.dataDir, { recursive: true });
  cpSync(backup, node.dataDir, { recursive: true });
  await node.start();
}

test(
  `both sides agree after ${FAULTS} restores and kills, with disputes`,
  { timeout: 600_000 + FAULTS * 20_000 },
  async () => {
    const pair = await subscribingPair({
      provider: { spawned: true, env: ENV },
      consumer: { spawned: true, env: ENV },
    });
    const { provider, consumer } = pair;
    const [random, { submit }] = [seeded(SEED), await plant(provider)];
    const pushed = await pair.request({ format: 'HttpData-PUSH', dataset });
    const [honest, leaky] = [await pulling(pair, { dataset }), await pulling(pair, { dataset })];
    await pushed.asConsumer.reaches('STARTED');
    await leaky.fetch().expect(200);
    const standing = await subscribedToAll(pair, SEED);
    await standing.mirror.arrives();

    // What a node that is down does not acknowledge is not looked for.
    let [running, value] = [true, 0];
    const workers = [
      () => submit({ value: ++value }),
      () => honest.fetch(`?limit=${1 + (value % 50)}`),
      // Another program pulls with the token, which the consumer's node can only dispute.
      () => leaky.client.get(`${leaky.path}?limit=${1 + (value % 50)}`).then(() => sleep(1000)),
    ].map(async (work) => {
      while (running) await Promise.all([work().catch(() => undefined), sleep(150)]);
    });
    workers.push(
      (async () => {
        while (running) await standing.change();
      })(),
    );
    // Until there is something to lose that both sides have signed.
    const workOn = async () => {
      const { length } = (await pushed.asProvider.view()).receipts;
      await eventually(
        async () => expect((await pushed.asProvider.view()).confirmations[length + 1]?.outcome).toBe('confirmed'),
        SETTLE_MS,
      );
      await sleep(random() * 500);
    };
    const faults = {
      'consumer restored': () => restore(consumer, workOn),
      'provider restored': () => restore(provider, workOn),
      'consumer killed': () => consumer.kill().then(() => consumer.start()),
      'provider killed': () => provider.kill().then(() => provider.start()),
    };
    const [kinds, suffered] = [Object.keys(faults), {}];
    for (let fault = 0; fault < FAULTS; fault++) {
      await sleep(300 + random() * 1200);
      const kind = kinds[fault] ?? kinds[Math.floor(random() * kinds.length)];
      await faults[kind]();
      suffered[kind] = (suffered[kind] ?? 0) + 1;
    }
    running = false;
    await Promise.all(workers);

    // The inbox has every measurement that the provider still has.
    await submit({ value: ++value });
    const stored = (await everything(provider.operator, '/management/measurements')).map((record) => record.value);
    await eventually(async () => {
      const arrived = new Set((await readInbox(consumer, pushed.asConsumer)).values);
      expect(stored.filter((one) => !arrived.has(one))).toEqual([]);
    }, SETTLE_MS);

    // So has the subscription, once each, beside those that the provider has lost since. The folder has arrived too.
    const { received } = await standing.measurements();
    expect(received).toEqual([...new Set(received)]);
    const { arrives, aside, source } = standing.mirror;
    await arrives();
    // A restored consumer cannot know the files that landed after its backup, so it keeps those that it replaces.
    expect(aside().filter(({ name, digest }) => !source.hasHeld(name, digest))).toEqual([]);

    // A delivery of today verifies from either side.
    const [file, trust] = [(await honest.fetch('?all=true').expect(200)).bytes, await keysOf(pair)];
    for (const node of [consumer, provider]) {
      await eventually(async () => {
        const evidence = (await node.operator.get(`/management/evidence?agreementId=${honest.agreementId}`).expect(200))
          .bytes;
        expect(await verify({ ...trust, file, evidence })).toMatchObject({
          holds: true,
          summary: expect.stringMatching('that it received it'),
        });
      }, SETTLE_MS);
    }

    // Each receipt that the provider has is answered, and the same on both sides. The consumer has noted any others as lost.
    const tally = { confirmed: 0, disputed: 0, lostByProvider: 0, lostByConsumer: 0 };
    for (const { asProvider, asConsumer } of [pushed, honest, leaky]) {
      await asConsumer.command('completion').expect(200);
      const [provided, consumed] = await eventually(async () => {
        const [ours, theirs] = [await asProvider.view(), await asConsumer.view()];
        const last = await provider.operator.get(`${asProvider.path}/receipts/${ours.receipts.at(-1)}`);
        expect(JSON.parse(last.text).final).toBe(true);
        expect(ours.confirmations.filter(({ outcome }) => outcome === 'unanswered')).toEqual([]);
        expect(theirs.confirmations.filter(({ receipt }) => ours.receipts.includes(receipt))).toEqual(
          ours.confirmations,
        );
        return [ours, theirs];
      }, SETTLE_MS);
      const lost = consumed.receipts.length - provided.receipts.length;
      if (lost > 0) expect(consumed.history.map(({ code }) => code)).toContain('receipts-lost');
      for (const { outcome } of provided.confirmations) tally[outcome]++;
      tally.lostByProvider += lost;
      tally.lostByConsumer += (await everything(consumer.operator, `${asConsumer.path}/deliveries`)).filter(
        (one) => one.lost,
      ).length;
    }
    expect(Math.min(...Object.values(tally)), JSON.stringify(tally)).toBeGreaterThan(0);
    for (const node of [provider, consumer]) expect(await waybill(['fsck'], node.env)).toMatchObject({ code: 0 });
    process.stdout.write(`restores: ${JSON.stringify({ suffered, measurements: stored.length, ...tally })}\n`);
  },
);
