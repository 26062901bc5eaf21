import { expect, test } from 'vitest';
import { FailedAttempts, networkOf } from '../../src/platform/auth/failed-attempts.js';
import { Refusal } from '../../src/platform/refusal.js';
import { startNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';

function attempts(perSecond) {
  const time = { now: 0 };
  const failures = new FailedAttempts(perSecond, () => time.now);
  const send = (token, status = 200, address = '192.0.2.1') =>
    failures
      .attempt(address, token, async () => (status === 200 ? status : Promise.reject(new Refusal(status, 'no'))))
      .catch((refusal) => refusal.status);
  const flood = async (count, status = 401) => {
    const statuses = [];
    for (let index = 0; index < count; index++) statuses.push(await send(`bad ${index}`, status));
    return statuses.filter((seen) => seen === status).length;
  };
  return { time, send, flood };
}

test("an address has ten seconds' worth of bad tokens examined, and then so many a second", async () => {
  const { time, flood } = attempts(2);
  expect(await flood(100)).toBe(20);
  time.now += 3000;
  expect(await flood(100)).toBe(6);
});

test('a flood leaves known tokens, other addresses and callers without a token alone', async () => {
  const { send, flood } = attempts(1);
  await send('known');
  await flood(20);
  expect(await send('new')).toBe(429);
  expect([await send('known'), await send('new', 200, '192.0.2.2'), await send(undefined)]).toEqual([200, 200, 200]);
  // One that stops being good is known no longer.
  expect([await send('known', 401), await send('known', 401)]).toEqual([401, 429]);
});

test('a missing scope and an issuer that is away do not count, and 0 is no bound', async () => {
  expect([await attempts(1).flood(50, 403), await attempts(1).flood(50, 503)]).toEqual([50, 50]);
  expect(await attempts(0).flood(50)).toBe(50);
});

test('an IPv6 /64 is one address, and IPv4 is the same however it is written', () => {
  expect(networkOf('2001:db8:0:1::1')).toBe(networkOf('2001:db8:0:1:ffff::2'));
  expect(networkOf('2001:db8:0:1::1')).not.toBe(networkOf('2001:db8:0:2::1'));
  expect(networkOf('::ffff:192.0.2.1')).toBe('192.0.2.1');
});

test('a node answers a flood of bad tokens with 429, serves its operator meanwhile, and recovers', async () => {
  const node = await startNode({ env: { WAYBILL_FAILED_AUTH_LIMIT: '1' } });
  await node.operator.get('/management/transfers').expect(200);
  const guess = () => node.client({ token: 'a-guess' }).get('/management/transfers');
  await guess().expect(401);
  await eventually(async () => {
    const replies = await Promise.all(Array.from({ length: 20 }, guess));
    expect(replies.find(({ status }) => status === 429).headers['retry-after']).toBe('1');
  });
  await node.operator.get('/management/transfers').expect(200);
  await eventually(() => guess().expect(401));
});
