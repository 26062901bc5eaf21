import { expect, test } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { retryAfterSeconds } from '../../src/platform/time/retry-after.js';
import { Message } from '../../src/platform/outbox/message.table.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { pulling } from '../support/sharing.js';

const DATE = 'Sun, 06 Nov 1994 08:39:37 GMT';
/** Ten minutes after it. */
const FORMS = ['Sun, 06 Nov 1994 08:49:37 GMT', 'Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 1994'];

test.each(FORMS)("a message is put off until %s by the peer's clock", async (form) => {
  const node = await startNode({ env: { WAYBILL_RETRY_MAX_DELAY_SECONDS: '3600' } });
  const { submit, addDestination } = await plant(node);
  const busy = await mockServer(() => ({ status: 503, headers: { date: DATE, 'retry-after': form } }));
  await addDestination({ url: busy.url });
  await submit();
  await eventually(async () => {
    const { attempts, dueAt, queuedAt } = await node.get(Database).find(Message, { kind: 'measurement' });
    expect(attempts).toBe(1);
    expect(dueAt - queuedAt).toBeGreaterThanOrEqual(600_000);
  });
});

test("a backend's date reaches the consumer as seconds", async () => {
  const backend = await mockServer(() => ({ status: 429, headers: { date: DATE, 'retry-after': FORMS[0] } }));
  const { fetch } = await pulling(await startPair(), { dataset: { kind: 'http', url: backend.url } });
  await fetch().expect(429).expect('retry-after', '600');
});

test.each([
  ['120', 120],
  ['Tue, 01 Jan 2030 00:01:00 GMT', 60],
  ['Tuesday, 01-Jan-30 00:01:00 GMT', 60],
  ['Tue Jan  1 00:01:00 2030', 60],
  [FORMS[1], 0],
  ['-5', undefined],
  ['soon 1', undefined],
  ['Tue, 01 Foo 2030 00:01:00 GMT', undefined],
])("without a Date, %s counts from the node's own clock, or is ignored", (text, seconds) => {
  expect(retryAfterSeconds(text, undefined, Date.UTC(2030, 0, 1))).toBe(seconds);
});
