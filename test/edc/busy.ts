import { afterEach, beforeEach } from 'vitest';

/**
 * EDC stores the state that its own message leads to only once it has handled the reply. Until then it answers the next message
 * with this, and a node that has got this answer for two to three seconds terminates the process.
 */
const BUSY = /HTTP 409: .*Cannot process \w+Message because (negotiation|transfer) cannot be \w+/;

const ENDED = "A process ended on EDC's known 409";

/** A test's options. Vitest matches the last error of an attempt, which `watchForBusyEdc` makes. */
export const RETRY_IF_BUSY = { retry: { count: 1, condition: new RegExp(`^${ENDED}`) } };

async function terminationsSince(node, since) {
  const found = [];
  for (const kind of ['negotiations', 'transfers']) {
    const { items } = (await node.operator.get(`/management/${kind}?state=TERMINATED&limit=1000`).expect(200)).body;
    found.push(...items.flatMap(({ history }) => history));
  }
  return found.filter(({ state, at }) => state === 'TERMINATED' && Date.parse(at) >= since);
}

/** Adds an error to a failed test if, during that test, one of these nodes has terminated a process because EDC was busy. */
export function watchForBusyEdc(nodes) {
  let began;
  beforeEach(() => void (began = Date.now()));
  afterEach(async ({ task }) => {
    if (task.result.state !== 'fail') return;
    for (const node of nodes) {
      const reasons = (await terminationsSince(node, began)).flatMap(({ reason }) => reason ?? []);
      const busy = reasons.find((reason) => BUSY.test(reason));
      if (busy) throw new Error(`${ENDED}: ${busy}`);
    }
  });
}
