import { expect, test } from 'vitest';
import { dataAddress } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { deliveriesOf, pulling, receiptsOf, valuesOf, withRetention } from '../support/sharing.js';

const dataset = { kind: 'measurements', sensorId: 'temp-sensor-01', to: '2026-01-01' };
const GAP = {
  cause: 'retention',
  count: 3,
  exact: true,
  from: '2025-01-01T00:00:00.000Z',
  to: '2025-01-03T00:00:00.000Z',
};
const notesIn = ({ history }) => history.filter(({ code }) => code === 'gap').flatMap(({ reason }) => reason);

/** Readings 1 to 3 are on the node, with another sensor's. `expire` removes them, and adds reading 4. */
async function threeReadings() {
  const { provider, passDays } = withRetention();
  const pair = await startPair({ provider });
  const { submit } = await plant(pair.provider);
  const report = (value) => submit({ value, timestamp: `2025-01-0${value} 00:00:00` });
  for (const value of [1, 2, 3]) await report(value);
  await submit({ sensorId: 'other' });
  return { pair, expire: () => passDays(pair.provider, 2).then(() => report(4)) };
}

test('a pull shows what retention removed: in the page, in both histories, and in the receipt', async () => {
  const { pair, expire } = await threeReadings();
  const { fetch, asProvider, asConsumer } = await pulling(pair, { dataset });
  await expire();
  expect((await fetch().expect(200)).body).toMatchObject({ items: [{ value: 4 }], next: null, gaps: [GAP] });
  const { headers } = await fetch().accept('application/senml+json').expect(200);
  expect(JSON.parse(headers['waybill-gaps'])).toEqual([GAP]);

  for (const side of [asProvider, asConsumer]) {
    expect(notesIn(await side.view())).toEqual([expect.stringContaining('retention removed 3 of')]);
  }
  expect(await deliveriesOf(pair.consumer, asConsumer)).toMatchObject([{ gaps: [GAP] }, { gaps: [GAP] }]);
  await asConsumer.command('completion').expect(200);
  const [receipt] = await receiptsOf(pair.consumer, asConsumer);
  expect(receipt.deliveries).toMatchObject([{ gaps: [GAP] }, { gaps: [GAP] }]);
  expect(notesIn(receipt)).toHaveLength(1);
});

test('there is no gap in what was read in time or never asked for, and a count that is a bound says so', async () => {
  const { pair, expire } = await threeReadings();
  const { fetch } = await pulling(pair, { dataset: { ...dataset, to: undefined } });
  const [afterOne, afterAll] = [(await fetch('?limit=1')).body.next, (await fetch()).body.next];
  await expire();
  for (const [query, gaps] of [
    [`?cursor=${afterAll}`, undefined],
    ['?from=2025-01-04', undefined],
    [`?cursor=${afterOne}`, [{ ...GAP, exact: false }]],
    ['?from=2025-01-03', [{ ...GAP, exact: false, from: GAP.to }]],
  ]) {
    const page = await fetch(query).expect(200);
    expect([valuesOf(page), page.body.gaps], query).toEqual([[4], gaps]);
  }
});

test.each([
  ['one reading of four', dataset, [4]],
  ['nothing', { ...dataset, to: '2025-01-04' }, []],
])('a push that has %s left does not end COMPLETED', async (_, dataset, values) => {
  const [{ pair, expire }, sink] = [await threeReadings(), await mockServer()];
  await expire();
  const { asConsumer } = await pair.request({ format: 'HttpData-PUSH', dataAddress: dataAddress(sink.url), dataset });
  expect((await asConsumer.reaches('TERMINATED')).history.at(-1)).toMatchObject({ by: 'provider', code: 'incomplete' });
  expect(sink.requests.map(({ json, headers }) => [json[0].value, JSON.parse(headers['waybill-gaps'])])).toEqual(
    values.map((value) => [value, [GAP]]),
  );
  expect(notesIn((await receiptsOf(pair.consumer, asConsumer))[0])).toEqual([expect.stringContaining('removed 3 of')]);
});
