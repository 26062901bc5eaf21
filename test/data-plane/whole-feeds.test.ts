import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { PartnerFeed } from '../../src/transfer-data/index.js';
import { startPair } from '../support/pair.js';
import { plant, submitPack } from '../support/plant.js';
import { addressOf, deliveriesOf, pulling, valuesOf, withRetention } from '../support/sharing.js';

const dataset = { kind: 'measurements' };
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const queryOf = ({ headers }) => /(\?.*)>/.exec(headers.link)[1];

test('all measurements come as one delivery, in each form, and its link leads to the later ones', async () => {
  const pair = await startPair();
  const { fetch, asProvider } = await pulling(pair, { dataset });
  expect(valuesOf(await fetch('?all=true').expect(200))).toEqual([]);
  await submitPack(pair.provider, upTo(2500));
  const [json, senml, csv] = [
    await fetch('?all=true').expect(200).expect('waybill-shape', 'feed'),
    await fetch('?all=true').accept('application/senml+json').expect(200),
    await fetch('?all=true').accept('text/csv').expect(200),
  ];
  expect(valuesOf(json)).toEqual(upTo(2500));
  expect(JSON.parse(senml.bytes).map(({ v }) => v)).toEqual(upTo(2500));
  expect(parse(csv.bytes, { columns: true }).map(({ value }) => Number(value))).toEqual(upTo(2500));
  expect((await deliveriesOf(pair.provider, asProvider)).slice(1)).toMatchObject(
    [json, senml, csv].map(({ bytes }) => ({
      complete: true,
      docId: addressOf(bytes),
      page: { count: 2500, first: true, drained: true, last: false },
    })),
  );
  await submitPack(pair.provider, [-1]);
  expect(valuesOf(await fetch(queryOf(json)))).toEqual([-1]);
});

test('a whole body tells of what retention removed before, and breaks off if retention overtakes it', async () => {
  const retention = withRetention();
  const pair = await startPair({ provider: retention.provider });
  const { fetch } = await pulling(pair, { dataset });
  await submitPack(pair.provider, upTo(3));
  await retention.passDays(pair.provider, 2);
  await submitPack(pair.provider, upTo(1500));
  const { headers } = await fetch('?all=true').accept('text/csv').expect(200);
  expect(JSON.parse(headers['waybill-gaps'])).toMatchObject([{ cause: 'retention', count: 3 }]);

  const pages = (await pair.provider.get(PartnerFeed).takeAll({}, 0)).pages[Symbol.asyncIterator]();
  await pages.next();
  await retention.passDays(pair.provider, 2);
  await expect(pages.next()).rejects.toThrow('retention has removed');
});

test('a pull that waits records nothing until a measurement comes', async () => {
  const pair = await startPair();
  const { fetch, asProvider, asConsumer } = await pulling(pair, { dataset });
  const idle = await fetch('?wait=0').expect(204);
  const waiting = fetch(queryOf(idle).replace('wait=0', 'wait=20')).then((reply) => reply);
  await (await plant(pair.provider)).submit({ value: 3 });
  expect(valuesOf(await waiting)).toEqual([3]);
  expect(await deliveriesOf(pair.provider, asProvider)).toMatchObject([{ page: { count: 1, first: true } }]);
  expect(await deliveriesOf(pair.consumer, asConsumer)).toHaveLength(1);
});

test('a page is the first if only empty ones came before it, whatever other sensors have sent', async () => {
  const pair = await startPair();
  const { submit } = await plant(pair.provider);
  const { fetch, asProvider } = await pulling(pair, { dataset: { ...dataset, sensorId: 'ours' } });
  let query = '';
  for (const sensorId of ['other', 'other', 'ours', 'ours']) {
    await submit({ sensorId });
    query = queryOf(await fetch(query).expect(200));
  }
  const pages = (await deliveriesOf(pair.provider, asProvider)).map(({ page }) => [page.count, page.first]);
  expect(pages.join(' ')).toBe('0,true 0,true 1,true 1,false');
});

test("a sensor's pages skip nothing where a filter passes over thousands of its rows", async () => {
  const pair = await startPair();
  await submitPack(pair.provider, upTo(4500));
  await submitPack(pair.provider, [7], 'other');
  const from = new Date((1760970225 + 4497) * 1000).toISOString();
  const { fetch } = await pulling(pair, { dataset: { ...dataset, sensorId: 'meter', from } });
  expect(valuesOf(await fetch())).toEqual([4497, 4498, 4499]);
});
