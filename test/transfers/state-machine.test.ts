import { describe, expect, test } from 'vitest';
import { PATHS, transferWith, typeOf } from '../support/dsp-peer.js';
import { useNode } from '../support/node.js';

// Written out again here, and not taken from the source, so that the two can disagree.
const ALLOWED = [
  'provider REQUESTED STARTED',
  ...['provider', 'consumer'].flatMap((sender) =>
    [
      'STARTED SUSPENDED',
      'STARTED COMPLETED',
      'SUSPENDED STARTED',
      'REQUESTED TERMINATED',
      'STARTED TERMINATED',
      'SUSPENDED TERMINATED',
    ].map((move) => `${sender} ${move}`),
  ),
];

const cases = ['REQUESTED', ...Object.keys(PATHS)].flatMap((from) =>
  Object.keys(PATHS).flatMap((to) =>
    ['provider', 'consumer'].map((sender) => ({
      from,
      to,
      sender,
      can: ALLOWED.includes(`${sender} ${from} ${to}`) ? 'can' : 'cannot',
    })),
  ),
);

const node = useNode();

describe.each(['provider', 'consumer'])('with the node as %s', (role) => {
  test.each(cases)('the $sender $can move from $from to $to', async ({ from, to, sender, can }) => {
    const transfer = await transferWith(node, role);
    await transfer.bringTo(from);
    const before = await transfer.story();
    const sent = transfer.peer.requests.length;

    const { status, body } = await (sender === role ? transfer.command(PATHS[to]) : transfer.send(PATHS[to]));

    expect(status).toBe(can === 'can' ? 200 : 400);
    const state = can === 'can' ? to : from;
    await transfer.reaches(state);
    expect((await transfer.client.get(transfer.base).expect(200)).body).toMatchObject({ ...transfer.pids, state });
    expect(await transfer.story()).toEqual(can === 'can' ? [...before, `${sender} ${to} applied`] : before);
    const messages = transfer.peer.requests.slice(sent).flatMap(({ json }) => json ?? []);
    expect(messages).toMatchObject(
      can === 'can' && sender === role ? [{ '@type': typeOf(PATHS[to]), ...transfer.pids }] : [],
    );
    if (can === 'cannot' && sender !== role) expect(body).toMatchObject({ '@type': 'TransferError', ...transfer.pids });
  });

  test('the consumer suspends, resumes and completes (the case that the TCK disables)', async () => {
    const transfer = await transferWith(node, role);
    await transfer.bringTo('STARTED');
    for (const state of ['SUSPENDED', 'STARTED', 'COMPLETED']) {
      await (role === 'consumer' ? transfer.command(PATHS[state]) : transfer.send(PATHS[state])).expect(200);
      await transfer.reaches(state);
    }
    expect((await transfer.story()).slice(2)).toEqual([
      'consumer SUSPENDED applied',
      'consumer STARTED applied',
      'consumer COMPLETED applied',
    ]);
  });
});
