import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { Database } from '../../src/platform/database/database.js';
import { Message } from '../../src/platform/outbox/message.table.js';
import { bundleOf, factsOf } from '../support/bundles.js';
import { keyOf, publish } from '../support/evidence.js';
import { dataAddress, operatorSide } from '../support/dsp-peer.js';
import { gate, mockServer } from '../support/mock-server.js';
import { offering } from '../support/negotiating.js';
import { waybill } from '../support/node.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { addressOf, BYTES } from '../support/sharing.js';
import { filesIn, processesOf, subscribed, SUBSCRIBING } from '../support/subscribing.js';
import { RETRY_IF_BUSY } from './busy.js';
import { bothSides, useDataspace } from './dataspace.js';

const space = useDataspace();
const SIDES = ['EDC', 'Waybill'];
const FORMATS = ['HttpData-PULL', 'HttpData-PUSH'];

const backend = () => mockServer(() => ({ body: BYTES }));

/** Each negotiates for a backend's data, checks that both sides agree, and gives the ways to transfer it. */
const ROLES = {
  async provider(node, { url }) {
    const { edc } = space;
    const { datasetId } = await offering(
      node,
      { consumers: 'members' },
      { formats: FORMATS, source: { kind: 'http', url } },
    );
    const agreement = await edc.negotiate(node, datasetId);
    // EDC is FINALIZED before its reply has told Waybill so.
    const agreements = async () =>
      (await node.operator.get(`/management/agreements?datasetId=${datasetId}`)).body.items;
    await eventually(async () => expect(await agreements()).toHaveLength(1));
    const [ours] = await agreements();
    expect(await edc.agreement(agreement)).toMatchObject({
      agreementId: ours.id,
      consumerId: ours.consumerId,
      providerId: node.id,
    });
    async function sidesOf(edcId) {
      const id = await eventually(
        async () => (await node.operator.get(`/management/transfers?consumerPid=${edcId}`)).body.items[0].id,
      );
      // EDC forgets the address when the transfer stops, and a user would still have it.
      let address;
      const read = async ({ stopped = false } = {}) =>
        edc.pull(stopped ? address : (address = await edc.address(edcId)));
      return { ...bothSides(edc, edcId, operatorSide(node, id)), read };
    }
    return {
      pull: async () => sidesOf(await edc.startPull(node, agreement)),
      push: async (sink) =>
        sidesOf(
          await edc.startPush(node, agreement, sink.url, {
            'header:authorization': 'Bearer sink-key',
          }),
        ),
    };
  },

  async consumer(node, { url }) {
    const { edc } = space;
    const datasetId = randomUUID();
    await edc.publish(datasetId, url);
    const provider = { providerId: edc.id, connectorAddress: edc.baseUrl };
    const { items } = (await node.operator.get(`/management/catalog?${new URLSearchParams(provider)}`).expect(200))
      .body;
    const [{ id: offerId, policy }] = items.find(({ id }) => id === datasetId).offers;
    const { id } = (
      await node.operator.post('/management/negotiations', { ...provider, datasetId, offerId, policy }).expect(201)
    ).body;
    const { agreementId, providerPid } = await operatorSide(node, id, 'negotiations').reaches('FINALIZED');
    await edc.negotiationReaches(providerPid, 'FINALIZED');
    async function request(fields) {
      const side = operatorSide(
        node,
        (await node.operator.post('/management/transfers', { agreementId, ...fields }).expect(201)).body.id,
      );
      const read = async () => (await node.operator.get(`${side.path}/data`).expect(200)).bytes;
      const edcId = await edc.transferFor(side.id).catch(async ({ message }) => {
        throw new Error(`${message}. The node has ${(await node.operator.get(side.path)).text}`);
      });
      return { ...bothSides(edc, edcId, side), read };
    }
    return {
      pull: () => request({ format: 'HttpData-PULL' }),
      push: (sink) =>
        request({ format: 'HttpData-PUSH', dataAddress: sink && dataAddress(sink.url, { authorization: 'sink-key' }) }),
    };
  },
};

const expectWhole = (bytes) => expect(addressOf(bytes)).toBe(addressOf(BYTES));

describe.each(['its own wallet', 'IdentityHub'])('with %s,', RETRY_IF_BUSY, (wallet) => {
  let node;
  beforeAll(async () => (node = await space.join(wallet)));
  afterAll(() => expect(node.logs.filter(({ level }) => level === 'error')).toEqual([]));

  describe.each(['provider', 'consumer'])('Waybill as %s', (role) => {
    test.each(SIDES)('negotiates a pull, which %s suspends, resumes and completes', async (who) => {
      const transfer = await (await ROLES[role](node, await backend())).pull();
      await transfer.reach('STARTED');
      expectWhole(await transfer.read());
      await transfer.move(who, 'suspend');
      await expect(transfer.read({ stopped: true })).rejects.toThrow(/403|409/);
      await transfer.move(who, 'resume');
      expectWhole(await eventually(transfer.read));
      await transfer.move(who, 'complete');
    });

    test.each(SIDES)('negotiates a pull, which %s terminates', async (who) => {
      const transfer = await (await ROLES[role](node, await backend())).pull();
      await transfer.reach('STARTED');
      expectWhole(await transfer.read());
      await transfer.move(who, 'terminate');
      await expect(transfer.read({ stopped: true })).rejects.toThrow(/403|409/);
    });

    test('negotiates a push, which completes by itself', async () => {
      const sink = await mockServer();
      await (await (await ROLES[role](node, await backend())).push(sink)).reach('COMPLETED');
      expectWhole(sink.requests[0].bytes);
      expect(sink.requests[0].headers.authorization).toBe('Bearer sink-key');
    });

    test.each(SIDES)('negotiates a push, which %s suspends and resumes', async (who) => {
      // The sink holds its answer back, so that the push stays under way.
      const held = gate();
      const sink = await mockServer(() => held.passed);
      const transfer = await (await ROLES[role](node, await backend())).push(sink);
      await transfer.reach('STARTED');
      await eventually(() => expect(sink.requests).not.toEqual([]));
      await transfer.move(who, 'suspend');
      await transfer.move(who, 'resume');
      held.open();
      await transfer.reach('COMPLETED');
      await eventually(() => expectWhole(sink.requests.at(-1).bytes));
    });
  });
});

// Not retried, since a termination after EDC's 409 is the fault that it looks for.
test("when EDC's suspension crosses Waybill's completion, both end in the same state, and neither terminates", async () => {
  const node = await space.join('its own wallet');
  const agreed = await ROLES.provider(node, await backend());
  for (let round = 0; round < 3; round++) {
    const { edcId, side, reach } = await agreed.pull();
    await reach('STARTED');
    await space.edc.suspend(edcId);
    // EDC sends its suspension on its state machine's next turn, which this usually comes before.
    await side.command('completion');
    await reach('SUSPENDED');
  }
});

test('a receipt for EDC is unanswered, and its bundle has the credentials of both', RETRY_IF_BUSY, async () => {
  const node = await space.join('its own wallet');
  const { side, reach, read, move } = await (await ROLES.provider(node, await backend())).pull();
  await reach('STARTED');
  const file = await read();
  await move('EDC', 'complete');
  await side.until(({ confirmations }) => expect(confirmations).toMatchObject([{ outcome: 'unanswered' }]));
  await publish(node);
  const verdict = await verify({ file, evidence: await bundleOf(node, side), key: await keyOf(node) });
  expect(verdict).toMatchObject({ holds: true, outcome: 'unanswered' });
  expect(factsOf(verdict, 'credential')).toEqual([
    expect.stringMatching('^unchecked: the bundle claims for the provider MembershipCredential'),
    expect.stringMatching('^unchecked: the bundle claims for the consumer MembershipCredential'),
  ]);
});

test("EDC pushes to the consumer's own node, which then owes it nothing", RETRY_IF_BUSY, async () => {
  const node = await space.join('its own wallet');
  const { reach, read } = await (await ROLES.consumer(node, await backend())).push();
  await reach('COMPLETED');
  expectWhole(await read());
  await eventually(async () => expect(await node.get(Database).count(Message, { kind: 'receipt-poll' })).toBe(0));
});

test('waybill get fetches a file from EDC, and EDC takes a pull address with a lifetime', RETRY_IF_BUSY, async () => {
  const [node, out] = [
    await space.join('its own wallet', { WAYBILL_PULL_TOKEN_SECONDS: '300' }),
    join(scratchFolder(), 'file'),
  ];
  await space.edc.publish('report', (await backend()).url);
  const args = ['get', 'report', '--from', space.edc.baseUrl, '--provider', space.edc.id, '--out', out, '--yes'];
  expect(await waybill(args, node.env)).toMatchObject({ code: 0 });
  expectWhole(readFileSync(out));

  const { edcId, read } = await (await ROLES.provider(node, await backend())).pull();
  expect((await space.edc.address(edcId))['https://w3id.org/tractusx/auth/expiresIn']).toBe('300');
  expectWhole(await read());
});

test('a subscription to EDC lands its file, and again when it has changed', RETRY_IF_BUSY, async () => {
  const [consumer, source, datasetId] = [
    await space.join('its own wallet', { WAYBILL_FOLDERS: SUBSCRIBING.WAYBILL_FOLDERS }),
    await mockServer(() => ({ body: 'one' })),
    randomUUID(),
  ];
  await space.edc.publish(datasetId, source.url);
  const subscription = await subscribed({ provider: space.edc, consumer }, datasetId, {
    connectorAddress: space.edc.baseUrl,
    intervalSeconds: 1,
  });
  const holds = (text) => eventually(() => expect(Object.values(filesIn(subscription.folder))).toEqual([text]));
  await holds('one');
  source.answer = () => ({ body: 'two' });
  await holds('two');
  expect((await subscription.reaches('current')).landed).toBe(2);
  expect(await processesOf(consumer)).toEqual({ negotiations: 1, transfers: 1 });
  await consumer.operator.delete(subscription.path).expect(204);
});

// Last, since EDC's own credential is gone afterwards.
test('each refuses the other once its credential is revoked', async () => {
  const { edc, revoke, account } = space;
  const [revoked, watchful] = [
    await space.join('IdentityHub'),
    await space.join('its own wallet', { WAYBILL_DCP_CACHE_SECONDS: '0' }),
  ];
  const read = () =>
    revoked.operator.get(
      `/management/catalog?${new URLSearchParams({ providerId: edc.id, connectorAddress: edc.baseUrl })}`,
    );
  await read().expect(200);
  await revoke(revoked);
  await eventually(async () => expect((await read().expect(502)).body.detail).toMatch(/HTTP 401/));

  await edc.catalog(watchful);
  await revoke(account);
  await expect(edc.catalog(watchful)).rejects.toThrow(/credential-revoked/);
});
