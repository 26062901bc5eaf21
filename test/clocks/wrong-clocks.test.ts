import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { transferWith } from '../support/dsp-peer.js';
import { keyOf, publish, saved } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { waybill } from '../support/node.js';
import { plant } from '../support/plant.js';
import { docIdOf, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { holderOf, receiptsOf } from '../support/sharing.js';
import { nodeWithClock } from '../support/wrong-clock.js';

const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();
const gazettesOf = async (node) => (await node.anonymous.get('/gazette/').expect(200)).body.items;

async function verified(node, content, docId) {
  const proof = (await node.anonymous.get(`/public/${docId}/proof`).expect(200)).bytes;
  const files = saved({ content, proof, key: await keyOf(node) });
  return (await waybill(['verify', files.content, '--proof', files.proof, '--key', files.key])).stdout;
}

describeWith(['faketime'], 'a clock that is behind', () => {
  test('signs no date before the last gazette, says why, and signs again once it is right', async () => {
    const { node, set } = await nodeWithClock();
    await publish(await node.start());
    set('-12h');
    expect((await node.operator.post('/management/gazette').expect(409)).body).toMatchObject({
      code: 'clock-behind',
      detail: expect.stringMatching(/clock reads .* before gazette 1 was signed .*override/),
    });
    set('+0');
    expect(await publish(node)).toEqual({
      id: expect.any(String),
      number: 2,
      signedAt: expect.any(String),
      stamp: 'none',
    });
  });

  test('signs no date before an object was notarised, but for an override that shows in the proof and in fsck', async () => {
    const { node, restartAt } = await nodeWithClock();
    const docId = await docIdOf(notarise((await node.start()).operator, 'first'));
    await restartAt('-12h');
    expect((await node.operator.post('/management/gazette').expect(409)).body.detail).toMatch('was notarised');
    await node.operator.post('/management/gazette/override', { reason: 'It was fast.' }).expect(201);
    expect(await verified(node, 'first', docId)).toMatch(/clock +the operator overrode .*: It was fast/);

    await restartAt('-24h');
    await node.operator.post('/management/gazette/override', { reason: 'And again.' }).expect(201);
    await publish(node);
    expect(await waybill(['fsck'], node.env)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/Note: gazette 2 is dated .* before gazette 1 .*And again/),
    });
  });
});

describeWith(['faketime'], 'a start with the clock years ahead', () => {
  test('destroys and signs nothing, and all goes on once the clock is right', async () => {
    const { node, restartAt } = await nodeWithClock({ WAYBILL_RETENTION_DAYS: '30' });
    const { sensor, submit } = await plant(await node.start());
    const [id, docId] = [await submit(), await docIdOf(notarise(node.operator, 'kept', { DURABILITY: inDays(60) }))];
    const transfer = await transferWith(node, 'provider', { agreement: { validUntil: inDays(60) } });
    await publish(node);
    await notarise(node.operator, 'waiting').expect(200);

    await restartAt('+5y', { WAYBILL_GAZETTE_SECONDS: '0.1' });
    // Nothing shows that a job has found nothing to do, and deadlines are checked twice a second.
    await new Promise((resolve) => setTimeout(resolve, 1500));
    await restartAt('+0');
    await node.anonymous.get(`/public/${docId}/`).expect(200);
    await sensor.get(`/transfer/${id}`).expect(200);
    expect((await transfer.view()).state).toBe('REQUESTED');
    await eventually(async () => expect(await gazettesOf(node)).toHaveLength(2));
    expect((await gazettesOf(node)).filter(({ signedAt, clockDoubt }) => clockDoubt || signedAt > inDays(0))).toEqual(
      [],
    );
    await node.logged('doubt', /while the node was stopped/);
  });

  test('marks a gazette that the operator asks for, which then holds up no later one', async () => {
    const { node, restartAt } = await nodeWithClock();
    const docId = await docIdOf(notarise((await node.start()).operator, 'early'));
    await restartAt('+5y');
    await publish(node);
    await restartAt('+0');
    await publish(node);
    expect(await verified(node, 'early', docId)).toMatch(/clock +in doubt: /);
    expect(await waybill(['fsck'], node.env)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching('Note: when gazette 1'),
    });
  });

  test('is believed once the operator confirms it, also after a restart', async () => {
    const { node, restartAt } = await nodeWithClock();
    await node.start();
    await restartAt('+5y');
    const inDoubt = async () => /^waybill_clock_in_doubt (\d)/m.exec((await node.operator.get('/metrics')).text)[1];
    expect(await inDoubt()).toBe('1');
    expect((await node.operator.post('/management/clock/confirmation').expect(200)).body.doubt).toBeUndefined();
    await restartAt('+5y');
    expect(await inDoubt()).toBe('0');
  });

  test.each(['a later start', 'the first start'])('as %s leaves certificates and a key that work', async (which) => {
    const { node, restartAt } = await nodeWithClock({ WAYBILL_TLS: 'on' });
    if (which === 'the first start') for (const name of ['keys/ca.pem', 'ca.crt']) rmSync(join(node.dataDir, name));
    else await node.start();
    await restartAt('+5y');
    await restartAt('+0');
    const operator = node.client({ token: node.operator.token, ca: readFileSync(node.caFile) });
    await operator.post('/management/gazette').expect(201);
  });
});

describeWith(['faketime'], 'a jump of the clock and back', () => {
  test.each(['+1h', '+5y'])('by %s neither stalls retries nor uses them up', async (offset) => {
    const [{ node, set }, sink] = [await nodeWithClock(), await mockServer(() => 503)];
    const { submit, reaches, addDestination } = await plant(await node.start());
    await addDestination({ url: sink.url });
    const id = await submit();
    set(offset);
    const before = sink.requests.length;
    await eventually(() => expect(sink.requests.length).toBeGreaterThan(before + 4));
    set('+0');
    sink.answer = () => 200;
    await reaches(id, 'completed');
  });

  test('shows in the deliveries and the receipt of that time', async () => {
    const { node, set } = await nodeWithClock();
    const transfer = await transferWith(await node.start(), 'provider', {
      agreement: { dataset: { kind: 'measurements' } },
    });
    const { client, path } = holderOf(node, await transfer.reaches('STARTED'));
    set('+1h');
    await client.get(path).expect(200);
    await transfer.command('completion').expect(200);
    const clockDoubt = expect.stringContaining('had jumped ahead');
    expect(await receiptsOf(node, transfer)).toMatchObject([{ clockDoubt, deliveries: [{ clockDoubt }] }]);
  });
});
