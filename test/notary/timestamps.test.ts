import { createHash, randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { parseTimestamp } from '../../src/notary/timestamps/ots-format.js';
import { publish, saved } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { run, startNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';

const hex = (text) => Buffer.from(text, 'hex');
const counted = (bytes) => Buffer.concat([Buffer.from([bytes.length]), bytes]);
const sha256 = (...pieces) => createHash('sha256').update(Buffer.concat(pieces)).digest();

/** Promises at once. Once `mined` is set, it leads each commitment on to block 100. */
async function mockCalendar(options) {
  const commitments = new Set();
  const calendar = await mockServer(({ method, path, bytes }) => {
    if (method === 'POST' && path === '/digest') {
      const nonce = randomBytes(16);
      commitments.add(`/timestamp/${sha256(bytes, nonce).toString('hex')}`);
      return {
        body: Buffer.concat([
          hex('f0'),
          counted(nonce),
          hex('080083dfe30d2ef90c8e'),
          counted(counted(Buffer.from(calendar.named ?? calendar.url))),
        ]),
      };
    }
    return calendar.mined && commitments.has(path) ? { body: hex('f1020102' + '08' + '000588960d73d719010164') } : 404;
  }, options);
  return calendar;
}

async function stamped(...calendars) {
  const node = await startNode({
    env: { WAYBILL_OTS_CALENDARS: calendars.map(({ url }) => url).join(), WAYBILL_OTS_UPGRADE_SECONDS: '0.05' },
  });
  const { id } = await publish(node);
  const file = (name) => node.anonymous.get(`/gazette/${id}/${name}`);
  const reaches = (stamp) =>
    eventually(async () => expect((await node.anonymous.get('/gazette/')).body.items[0].stamp).toBe(stamp));
  return { node, file, reaches };
}

test('a calendar that is down delays neither the gazette nor another calendar, and is caught up with', async () => {
  const [down, up] = [await mockCalendar({ listening: false }), await mockCalendar()];
  const { node, file, reaches } = await stamped(down, up);
  await reaches('pending');
  await publish(node);
  expect(up.requests[0].bytes).toEqual(sha256((await file('proof.json')).bytes));
  down.mined = true;
  await down.up();
  await reaches('confirmed');
});

test('a stamp whose calendar names a forbidden address shows in the metrics, and goes on once that is allowed', async () => {
  const calendar = await mockCalendar();
  Object.assign(calendar, { mined: true, named: calendar.url.replace('127.0.0.1', 'localhost') });
  const env = { WAYBILL_OTS_CALENDARS: calendar.url, WAYBILL_OTS_UPGRADE_SECONDS: '0.05', WAYBILL_OUTBOUND_ALLOW: '' };
  const node = await startNode({ env });
  await publish(node);
  await eventually(() =>
    expect(
      node.logs.filter(({ error }) => /names localhost.*WAYBILL_OUTBOUND_ALLOW/.test(error)).length,
    ).toBeGreaterThan(3),
  );
  expect((await node.operator.get('/metrics')).text).toContain('waybill_outbox_pending{kind="timestamp"} 1');
  await node.restart({ WAYBILL_OUTBOUND_ALLOW: 'localhost' });
  await eventually(async () => expect((await node.anonymous.get('/gazette/')).body.items[0].stamp).toBe('confirmed'));
});

test('without a calendar there is no stamp', async () => {
  await (await stamped()).file('proof.json.ots').expect(404);
});

test.each(['', 'f005aa', '07', '08'.repeat(300), '000588960d73d71901016400'])(
  'the answer "%s" is no timestamp',
  (text) => {
    expect(() => parseTimestamp(hex(text))).toThrow(/^the timestamp/);
  },
);

describeWith(['ots'], 'the OpenTimestamps client', () => {
  test('reads a stamp from two calendars, before and after its upgrade', async () => {
    const calendars = [await mockCalendar(), await mockCalendar()];
    const { file, reaches } = await stamped(...calendars);
    const info = async () =>
      (await run('ots', ['--no-cache', 'info', saved({ ots: (await file('proof.json.ots').expect(200)).bytes }).ots]))
        .stdout;

    await eventually(() => expect(calendars.map(({ requests }) => requests.length > 1)).toEqual([true, true]));
    const pending = await info();
    expect(pending).toContain(`File sha256 hash: ${sha256((await file('proof.json')).bytes).toString('hex')}`);
    for (const { url } of calendars) expect(pending).toContain(`PendingAttestation('${url}')`);

    calendars[1].mined = true;
    await reaches('confirmed');
    expect(await info()).toContain('BitcoinBlockHeaderAttestation(100)');
  });
});
