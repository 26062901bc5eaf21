import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { keysOf } from '../support/bundles.js';
import { publish } from '../support/evidence.js';
import { offering, useIf, when } from '../support/negotiating.js';
import { run } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { scratchFolder } from '../support/scratch.js';
import { BYTES, BODIES } from '../support/sharing.js';
import { CLI } from '../support/test-node.js';

async function partners(env) {
  const { provider, consumer } = await startPair({ provider: { env } });
  const out = join(scratchFolder(), 'my data');
  const get = (dataset, answer, ...flags) => {
    const command = [process.execPath, CLI, 'get', dataset, '--from', provider.url, '--out', out, ...flags];
    return run('sh', ['-c', 'echo "$0" | "$@"', answer, ...command], { env: consumer.env });
  };
  const negotiations = async () => (await provider.operator.get('/management/negotiations')).body.items;
  return { provider, consumer, out, get, negotiations };
}

test('get shows the terms, agrees only when told to, and reuses its agreement', async () => {
  const { provider, out, get, negotiations } = await partners();
  const policy = useIf(when('purpose', 'eq', 'audit'));
  await offering(provider, { policy }, { id: 'report', source: await BODIES.object(provider) });

  expect(await get('report', '')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/audit.*Nothing was agreed/s),
  });
  expect([existsSync(out), await negotiations()]).toEqual([false, []]);
  expect(await get('report', ' Yes')).toMatchObject({ code: 0, stdout: expect.stringContaining('700000 bytes') });
  expect(readFileSync(out).equals(BYTES)).toBe(true);
  expect(await get('report', '')).toMatchObject({ code: 0, stderr: expect.stringContaining('Using the agreement') });
  expect(await negotiations()).toHaveLength(1);
  expect(await get('nothing', '')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^.*no dataset "nothing"\n$/),
  });
});

test('get joins the pages of measurements, and keeps each as the receipt lists it', async () => {
  const { provider, out, get } = await partners();
  await offering(provider, {}, { id: 'readings', source: { kind: 'measurements' } });
  const values = Array.from({ length: 1500 }, (_, index) => index);
  const sensor = await provider.as('sensor', 'measurements');
  for (const some of [values.slice(0, 750), values.slice(750)]) {
    const pack = some.map((v) => ({ n: 'meter', u: 'W', t: 1760970225 + v, v }));
    await sensor.post('/transfer').type('application/senml+json').send(JSON.stringify(pack)).expect(201);
  }
  expect(await get('readings', '', '--yes')).toMatchObject({ code: 0 });
  expect(JSON.parse(readFileSync(out)).items.map(({ value }) => value)).toEqual(values);
  expect(readdirSync(`${out}.pages`)).toEqual(['000001.json', '000002.json']);
});

test('get saves the evidence beside the data', async () => {
  const { provider, consumer, out, get } = await partners({ WAYBILL_GAZETTE_SECONDS: '0.2' });
  const { offerId } = await offering(provider, {}, { id: 'report', source: await BODIES.object(provider) });
  expect((await get('report', '', '--evidence', out)).stderr).toMatch('another file than --out');
  const flags = ['--yes', '--offer', offerId, '--format', 'HttpData-PULL', '--provider', provider.id, '--evidence'];
  expect(await get('report', '', ...flags)).toMatchObject({ code: 0 });
  const evidence = readFileSync(`${out}.evidence.json`);
  expect(await verify({ ...(await keysOf({ provider, consumer })), file: BYTES, evidence })).toMatchObject({
    outcome: 'confirmed',
  });
});

test('without a gazette in time, get keeps the data, and names the command that saves the evidence later', async () => {
  const { provider, consumer, out, get } = await partners();
  await offering(provider, {}, { id: 'report', source: await BODIES.object(provider) });
  const { code, stderr } = await get('report', '', '--yes', '--evidence', '--wait', '2');
  expect([code, readdirSync(dirname(out))]).toEqual([1, ['my data']]);
  await publish(provider);
  const [, command] = /run: waybill (.*)/.exec(stderr);
  expect(await run('sh', ['-c', `"$0" "$1" ${command}`, process.execPath, CLI], { env: consumer.env })).toMatchObject({
    code: 0,
  });
  expect(JSON.parse(readFileSync(`${out}.evidence.json`)).type).toBe('waybill-evidence/1');
});
