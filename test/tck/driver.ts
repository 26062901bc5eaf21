import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { operatorSide, PATHS } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';

export const TCK_ID = 'TCK_PARTICIPANT';

/** The TCK's handlers work once, and it puts up the next only after a poll. A move that comes early is lost. */
const PAUSE_MS = 800;

const PROVIDER = {
  '01_01': 'STARTED TERMINATED',
  '01_02': 'STARTED COMPLETED',
  '01_03': 'STARTED SUSPENDED TERMINATED',
  '01_04': 'STARTED SUSPENDED STARTED COMPLETED',
  '01_05': 'TERMINATED',
  '02_05': '',
  '03_01': '',
  '03_02': '',
};
const CONSUMER = {
  '02_01': 'TERMINATED',
  '02_02': 'COMPLETED',
  '02_03': 'SUSPENDED TERMINATED',
  '02_05': 'TERMINATED',
};

const numbers = ['01_01 01_02 01_03 01_04 01_05', '02_01 02_02 02_03 02_05', '03_01 03_02 03_03 03_04 03_05 03_06']
  .join(' ')
  .split(' ');

/** Each enabled case by its name, which is also its agreement's id: the state to wait for, and the node's moves from there. */
export const SCRIPTS = new Map(
  numbers.flatMap((number) => [
    [`TP_${number}`, { after: 'REQUESTED', moves: PROVIDER[number] ?? 'STARTED' }],
    [`TP_C_${number}`, { after: number === '02_05' ? 'REQUESTED' : 'STARTED', moves: CONSUMER[number] ?? '' }],
  ]),
);

/** Acts out the scripts as an operator's application would: it listens to a webhook and calls the management API. */
export async function startDriver(node) {
  const acts = [];
  async function act(id, moves) {
    const transfer = operatorSide(node, id);
    for (const state of moves.split(' ').filter(Boolean)) {
      await sleep(PAUSE_MS);
      await transfer.command(PATHS[state]).expect(200);
      await transfer.until(({ pending }) => expect(pending).toEqual([]));
    }
  }

  const driver = await mockServer(async ({ path, json }) => {
    if (path === '/initiate') return (await node.operator.post('/management/transfers', json)).status;
    const { id, state, agreementId } = json.data;
    const { after, moves } = SCRIPTS.get(agreementId);
    if (state === after && !acts.some((earlier) => earlier.id === id)) acts.push({ id, done: act(id, moves) });
  });
  await node.operator.post('/management/webhooks', { url: `${driver.url}/events` }).expect(201);
  for (const id of SCRIPTS.keys()) {
    await node.operator
      .post('/management/agreements', { id, consumerId: TCK_ID, formats: ['HttpData-PULL'] })
      .expect(201);
  }
  return { initiateUrl: `${driver.url}/initiate`, finished: () => Promise.all(acts.map(({ done }) => done)) };
}
