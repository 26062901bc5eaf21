import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { keysOf } from '../support/bundles.js';
import { publish } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { offering, useIf, when } from '../support/negotiating.js';
import { run } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { submitPack } from '../support/plant.js';
import { eventually, scratchFolder } from '../support/scratch.js';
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

test('the file of measurements that get saves verifies, as JSON and as CSV, for all time and for a period', async () => {
  const pair = await partners({ WAYBILL_EVIDENCE_SECONDS: '0.1' });
  const { provider, out, get } = pair;
  await offering(provider, {}, { id: 'readings', source: { kind: 'measurements' } });
  const values = Array.from({ length: 2500 }, (_, index) => index);
  await submitPack(provider, values);
  const trust = await keysOf(pair);
  const saved = async (file, ...flags) => {
    expect(await get('readings', 'y', '--out', file, '--evidence', ...flags)).toMatchObject({ code: 0 });
    const verdict = await verify({
      ...trust,
      file: readFileSync(file),
      evidence: readFileSync(`${file}.evidence.json`),
    });
    expect(verdict).toMatchObject({ holds: true, outcome: 'confirmed' });
    const records = file === out ? JSON.parse(readFileSync(file)).items : parse(readFileSync(file), { columns: true });
    return records.map(({ value }) => Number(value));
  };
  expect(await saved(out)).toEqual(values);
  // The first reading is from 14:23:45 UTC.
  const period = ['--since', '2025-10-20 16:24+02:00', '--until', '2025-10-20 15:00'];
  expect(await saved(`${out}.CSV`, ...period)).toEqual(values.slice(15, 2175));
  expect((await get('readings', '', '--out', `${out}.csv`, '--until', '2025-10')).stdout).toMatch(
    'no measurements before 2025-10-01',
  );
  expect((await get('readings', '', '--since', '2025-10-20', '--until', '2025-10-20')).stderr).toMatch('give the next');

  // Without a catalog, the first reply shows that there are measurements.
  await provider.operator.delete('/management/datasets/readings').expect(204);
  expect(await saved(`${out}.csv`)).toEqual(values);
});

test("get saves an API's reply as one body, also when no catalog says what the dataset is", async () => {
  const { provider, get } = await partners();
  const backend = await mockServer(({ path }) => ({ body: path, headers: { link: '</api?page=2>; rel="next"' } }));
  const source = { kind: 'http', url: `${backend.url}/api`, pass: { path: true, query: true } };
  await offering(provider, {}, { id: 'twins', source });
  expect(await get('twins', 'y')).toMatchObject({ code: 0 });
  await provider.operator.delete('/management/datasets/twins').expect(204);
  expect(await get('twins', '')).toMatchObject({ code: 0 });
  expect(backend.requests.map(({ path }) => path)).toEqual(['/api', '/api']);

  backend.answer = () => 401;
  expect(await get('twins', '')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/partner's backend.*HTTP 401/),
  });
});

test('get saves the evidence beside the data', async () => {
  const { provider, consumer, out, get } = await partners();
  const { offerId } = await offering(provider, {}, { id: 'report', source: await BODIES.object(provider) });
  expect((await get('report', '', '--since', '2026-01-01')).stderr).toMatch('apply to measurements');
  expect((await get('report', '', '--evidence', out)).stderr).toMatch('another file than --out');
  const flags = ['--yes', '--offer', offerId, '--format', 'HttpData-PULL', '--provider', provider.id, '--evidence'];
  expect(await get('report', '', ...flags)).toMatchObject({ code: 0 });
  const evidence = readFileSync(`${out}.evidence.json`);
  expect(await verify({ ...(await keysOf({ provider, consumer })), file: BYTES, evidence })).toMatchObject({
    outcome: 'confirmed',
  });
});

test('without a gazette in time, get keeps the data, and names the command that saves the evidence later', async () => {
  const { provider, consumer, out, get } = await partners({ WAYBILL_DAILY_EVIDENCE: '0' });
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

/** Publishes `report`, whose backend answers with the path that it is asked for. */
async function reporting(offer, env) {
  const [pair, backend] = [await partners(env), await mockServer(({ path }) => ({ body: path }))];
  const source = (day) => ({ kind: 'http', url: `${backend.url}/${day}` });
  await offering(pair.provider, offer, { id: 'report', source: source('monday') });
  const change = (fields) => pair.provider.operator.patch('/management/datasets/report', fields).expect(200);
  return { ...pair, source, change, saved: () => readFileSync(pair.out, 'utf8') };
}

test("get saves what the dataset is now, and agrees anew only when the dataset's source has changed", async () => {
  const { get, saved, source, change, negotiations } = await reporting();
  await get('report', 'y');
  await change({ title: 'Daily', source: { ...source('monday'), headers: { 'X-Key': 'new' } } });
  expect(await get('report', '', '--offer', '1')).toMatchObject({ code: 0 });

  await change({ source: source('tuesday') });
  expect(await get('report', '')).toMatchObject({ code: 1, stderr: expect.stringContaining('has changed') });
  for (const answer of ['y', '']) {
    expect([(await get('report', answer)).code, saved()]).toEqual([0, '/tuesday']);
  }
  expect(await negotiations()).toHaveLength(2);
});

test('get agrees to nothing for a format that it cannot pull', async () => {
  const { get, change, negotiations } = await reporting();
  await change({ formats: ['HttpData-PULL', 'HttpData-PUSH'] });
  for (const format of ['HttpData-PUL', 'HttpData-PUSH']) {
    const { code, stderr } = await get('report', 'y', '--format', format);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/--format.*HttpData-PULL/)]);
  }
  expect(await negotiations()).toEqual([]);
});

test('after a withdrawal, get uses the agreement that is still in force, and says so', async () => {
  const { provider, get, saved, source, change } = await reporting();
  await get('report', 'y');
  await change({ source: source('tuesday') });
  await get('report', 'y');
  await provider.operator.delete('/management/datasets/report').expect(204);
  expect(await get('report', '')).toMatchObject({ code: 0, stderr: expect.stringContaining('no longer offers') });
  expect(saved()).toBe('/tuesday');
});

test('get agrees only once to terms whose time has not begun', async () => {
  const { get, negotiations } = await reporting({ policy: useIf(when('dateTime', 'gt', '2099-01-01T00:00:00Z')) });
  await get('report', 'y');
  expect(await get('report', 'y')).toMatchObject({ code: 1, stderr: expect.stringContaining('2099') });
  expect(await negotiations()).toHaveLength(1);
});

test('get agrees anew only after a refusal that a new agreement can mend', async () => {
  const { provider, get, negotiations } = await reporting({}, { WAYBILL_DAILY_TRANSFERS: '2' });
  await get('report', 'y');
  await provider.operator.delete(`/management/agreements/${(await negotiations())[0].agreementId}`).expect(204);
  expect(await get('report', 'y')).toMatchObject({ code: 0 });
  expect(await get('report', 'y', '--wait', '2')).toMatchObject({ code: 1 });
  expect(await negotiations()).toHaveLength(2);
});

test('get takes up a negotiation that waits to be finalised, and saves nothing that has changed meanwhile', async () => {
  const { provider, out, get, source, change, negotiations } = await reporting({ approval: 'manual' });
  await get('report', 'y', '--wait', '1');
  const path = `/management/negotiations/${(await negotiations())[0].id}`;
  await provider.operator.post(`${path}/agreement`).expect(200);
  await eventually(async () => expect((await negotiations())[0].state).toBe('VERIFIED'));
  await change({ source: source('tuesday') });
  await get('report', 'y', '--wait', '1');
  expect(await negotiations()).toHaveLength(1);
  await provider.operator.post(`${path}/finalization`).expect(200);
  expect([(await get('report', '')).code, existsSync(out)]).toEqual([1, false]);
});
