import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { gate } from '../support/mock-server.js';
import { RETRY_IF_BUSY, watchForBusyEdc } from './busy.js';
import { startMockConnector } from './connector.js';
import { negotiateWithMock } from './mock-negotiation.js';

let edc;
beforeAll(async () => {
  edc = await startMockConnector('provider');
  await edc.publish('report', 'http://127.0.0.1:1/');
}, 900_000);
afterAll(() => edc.stop());

const nodes = [];
beforeEach(() => void nodes.splice(0));
watchForBusyEdc(nodes);

/** Resolves to the negotiation, once it has ended. */
async function negotiate(options) {
  const { node, side } = await negotiateWithMock(edc, 'report', options);
  nodes.push(node);
  return side.until(({ state }) => expect(state).toMatch(/FINALIZED|TERMINATED/));
}

describe("a test whose process ends on EDC's known 409", () => {
  const attempts = [];
  afterAll(() => expect(attempts).toEqual(['TERMINATED', 'FINALIZED']));

  test('is tried once more', RETRY_IF_BUSY, async () => {
    // While EDC lacks the reply to its agreement, it answers the node's verification with 409.
    const reply = gate();
    if (attempts.length > 0) reply.open();
    const { state } = await negotiate({ released: reply.passed }).finally(reply.open);
    attempts.push(state);
    expect(state).toBe('FINALIZED');
  });
});

describe("a test whose process ends on another of EDC's refusals", () => {
  const attempts = [];
  afterAll(() => expect(attempts).toEqual([expect.stringMatching(/HTTP 4/)]));

  test.fails('is not tried again', RETRY_IF_BUSY, async () => {
    const { state, history } = await negotiate({ offerId: 'no such offer' });
    attempts.push(history.at(-1).reason.join());
    expect(state).toBe('FINALIZED');
  });
});
