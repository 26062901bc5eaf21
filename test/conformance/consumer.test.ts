import { expect, test } from 'vitest';
import { EVERY_MOVE, message, MOVES } from '../../src/conformance/transfers/messages.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { ALICE, BOB } from '../support/samples.js';

// The runner plays the consumer, so it cannot ask this of one.
test('a consumer answers 404 for an unknown transfer, and to anyone but its provider', async () => {
  const node = await startNode();
  const providerPid = 'at-the-provider';
  const peer = await mockServer(({ json }) =>
    json
      ? {
          status: 201,
          body: message('TransferProcess', { consumerPid: json.consumerPid, providerPid, state: 'REQUESTED' }),
        }
      : 404,
  );
  const request = { agreementId: 'a', format: 'HttpData-PULL', providerId: ALICE, connectorAddress: peer.url };
  const { id } = (await node.operator.post('/management/transfers', request).expect(201)).body;
  const [provider, outsider] = [await node.as(ALICE), await node.as(BOB)];
  const send = (caller, consumerPid, move) =>
    caller.post(`/callback/transfers/${consumerPid}/${move}`, message(MOVES[move].type, { consumerPid, providerPid }));

  for (const move of EVERY_MOVE) {
    await send(provider, 'unknown', move).expect(404);
    for (const caller of [outsider, node.anonymous]) await send(caller, id, move).expect(404);
  }
  expect((await send(provider, id, 'start')).status).toBe(200);
});
