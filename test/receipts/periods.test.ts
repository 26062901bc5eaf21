import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { Database } from '../../src/platform/database/database.js';
import { Receipt, UNANSWERED } from '../../src/receipts/tables/receipt.table.js';
import { bundleOf, keysOf, partsOf, resealed } from '../support/bundles.js';
import { operatorSide, transferWith } from '../support/dsp-peer.js';
import { clockAt, startNode, waybill } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { scratchFolder } from '../support/scratch.js';
import { addressOf, pulling } from '../support/sharing.js';

const dayOf = (day) => `2030-01-${String(day).padStart(2, '0')}`;
const receiptsIn = (bundle) =>
  Object.entries(partsOf(bundle)).flatMap(([name, text]) => (/^receipts.*json$/.test(name) ? JSON.parse(text) : []));

/** One transfer delivers at noon on days 1 to 4 and ends, and a second of the same agreement on days 5 and 6. */
async function sixDays() {
  const clock = clockAt(`${dayOf(1)}T00:00:00Z`);
  const options = { clock, env: { WAYBILL_EVIDENCE_SECONDS: '0.001' } };
  const pair = await startPair({ provider: options, consumer: options });
  const { submit } = await plant(pair.provider);
  const { agreementId, ...first } = await pulling(pair, { dataset: { kind: 'measurements' } });
  let { asConsumer } = first;
  const files = {};
  for (let day = 1; day <= 6; day++) {
    clock.set(`${dayOf(day)}T12:00:00Z`);
    if (day === 5) {
      const body = {
        agreementId,
        format: 'HttpData-PULL',
        providerId: pair.provider.id,
        connectorAddress: pair.provider.url,
      };
      asConsumer = operatorSide(
        pair.consumer,
        (await pair.consumer.operator.post('/management/transfers', body)).body.id,
      );
      await asConsumer.reaches('STARTED');
    }
    await submit({ value: day });
    files[day] = (await pair.consumer.operator.get(`${asConsumer.path}/data`).expect(200)).bytes;
    if (day === 4) await asConsumer.command('completion').expect(200);
    if (day < 6) await bundleOf(pair.consumer, asConsumer);
  }
  const ask = (node, query) => node.operator.get(`/management/evidence?agreementId=${agreementId}&${query}`);
  return { ...pair, clock, agreementId, files, ask, trust: await keysOf(pair) };
}

test("a period's bundle has the receipts of all the agreement's transfers in it, and one on either side", async () => {
  const { provider, consumer, clock, files, ask, trust } = await sixDays();
  for (const node of [consumer, provider]) {
    for (const [query, days] of [
      ['', [1, 2, 3, 4, 5, 6]],
      [`from=${dayOf(3)}&to=${dayOf(4)}`, [2, 3, 4]],
      [`to=${dayOf(2)}`, [1, 2]],
      [`from=${dayOf(4)}&to=${dayOf(6)}`, [3, 4, 5, 6]],
      [`from=${dayOf(6)} 01:00%2B01:00`, [5, 6]],
    ]) {
      const evidence = (await ask(node, query).expect(200)).bytes;
      expect(
        receiptsIn(evidence).map(({ issuedAt }) => issuedAt.slice(0, 10)),
        query,
      ).toEqual(days.map(dayOf));
      expect(await verify({ ...trust, evidence, file: files[days[1]] })).toMatchObject({
        holds: true,
        outcome: 'confirmed',
      });
    }
  }

  // A quiet feed gets one receipt that closes the period, however often that is asked for.
  clock.set(`${dayOf(9)}T12:00:00Z`);
  for (const node of [consumer, provider, consumer]) {
    const receipts = receiptsIn((await ask(node, `from=${dayOf(7)}&to=${dayOf(8)}`).expect(200)).bytes);
    expect(receipts.map(({ sequence, deliveries }) => [sequence, deliveries.length]).join(' ')).toBe('2,1 3,0');
  }

  // What an earlier release stored has no time to be found by.
  await consumer.get(Database).write((tx) => tx.execute('UPDATE receipt SET issuedAt = NULL', [], {}));
  await provider.stop();
  const evidence = (await ask(consumer, `from=${dayOf(3)}&to=${dayOf(4)}`).expect(200)).bytes;
  expect(receiptsIn(evidence).map(({ sequence }) => sequence)).toEqual([2, 3, 4]);

  for (const text of Object.values(partsOf(evidence)).filter((part) => part.includes('"waybill-receipt/1"'))) {
    const rest = Object.entries(partsOf(evidence)).filter(([name]) => !name.includes(addressOf(text)));
    const forged = await resealed(Object.fromEntries(rest), (seal) => consumer.keys.signStatement(seal));
    expect(await verify({ ...trust, evidence: forged, file: files[3] })).toMatchObject({ holds: false });
  }
});

test('a period that cannot be had is refused with the cause, by the route and by the command', async () => {
  const { consumer, agreementId, ask } = await sixDays();
  expect((await ask(consumer, 'to=2029-01-01').expect(404)).body.detail).toMatch('no receipt for that period');
  expect((await ask(consumer, 'from=2030-02-01&to=2030-01-01').expect(400)).body.detail).toMatch('after from');
  expect((await ask(consumer, 'from=01/02/2030').expect(400)).body.detail).toMatch('year first');
  const out = `${scratchFolder()}/January.json`;
  const save = (...flags) => waybill(['evidence', ...flags, '--out', out], consumer.env);
  expect(await save('--agreement', 'other')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching('has had no transfer'),
  });
  const [{ providerPid }] = (await consumer.operator.get('/management/transfers')).body.items;
  expect(await save(providerPid)).toMatchObject({ code: 0 });
  expect(await save('--since', '2030-01')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching('either a transfer'),
  });
  expect(await save('--agreement', agreementId, '--since', '2030-01', '--until', '2030-02')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching('from 2030-01-01T00:00:00.000Z before 2030-02-01'),
  });
});

test('a page of transfers is shorter where they have many receipts, and leaves none out', async () => {
  const node = await startNode();
  const counts = [4000, 4000, 4000, 0, 12_000, 1];
  for (const count of counts) {
    const { id: transferId } = await transferWith(node, 'provider');
    const blank = { ...UNANSWERED, transferId, final: false, unlisted: false, issuedAt: null };
    const rows = Array.from({ length: count }, (_, index) => ({
      ...blank,
      sequence: index + 1,
      docId: addressOf(`${index % 7}`),
    }));
    await node.get(Database).write((tx) => tx.insert(Receipt, rows));
  }
  const pages = [];
  for (let query = ''; query !== undefined;) {
    const { items, next } = (await node.operator.get(`/management/transfers${query}`).expect(200)).body;
    pages.push(items.map(({ confirmations }) => confirmations.length));
    query = next ? `?cursor=${next}` : undefined;
  }
  expect(pages).toEqual([[4000, 4000], [4000, 0], [12_000], [1]]);
  const { items } = (await node.operator.get('/management/transfers?recent=2').expect(200)).body;
  expect(items.map(({ receipts }) => receipts.length)).toEqual([2, 2, 2, 0, 2, 1]);
  expect(items[0].receipts).toEqual([addressOf(`${3998 % 7}`), addressOf(`${3999 % 7}`)]);
});
