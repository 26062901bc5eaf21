// A provider and a consumer that know each other by DCP, as two Waybills or two EDCs, behind the same three steps.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../scripts/servers.js';
import { MEMBERSHIP_SCOPE, startConnector } from '../test/edc/connector.ts';
import { startIdentityHub } from '../test/edc/identity-hub.ts';
import { call, startWaybill, stopAll } from './rig.js';

const [DATASET, FORMAT] = ['report', 'HttpData-PULL'];
const CONTENT = Buffer.alloc(1024, 'x');

/** Asks until the process is in this state. Callers who are many ask more rarely, so as not to be the load themselves. */
async function reaching(state, read, { crowded = false } = {}) {
  for (const began = performance.now(); ; await sleep(crowded ? Math.max(50, (performance.now() - began) / 4) : 5)) {
    const process = await read();
    if (process.state === state) return process;
    if (process.state === 'TERMINATED' || performance.now() - began > 120_000) {
      throw Object.assign(new Error(`not ${state}: ${JSON.stringify(process)}`), { state: process.state });
    }
  }
}

function checkContent(bytes) {
  if (!bytes.equals(CONTENT)) throw new Error('other bytes came');
}

/** Over plain HTTP, as the EDCs are. */
async function startDidNode(settings) {
  const WAYBILL_PORT = await freePort();
  const id = `did:web:localhost%3A${WAYBILL_PORT}`;
  const plain = { WAYBILL_TLS: 'off', WAYBILL_DID_HTTP: 'on', WAYBILL_OUTBOUND_ALLOW: 'localhost,127.0.0.1' };
  return startNamed(id, { WAYBILL_PORT, ...plain, ...settings });
}

async function startNamed(id, settings) {
  const node = await startWaybill({ WAYBILL_ID: id, ...settings });
  return { ...node, id, json: async (path, body) => (await node.call(`/management/${path}`, { body })).json() };
}

/** An issuer of credentials, and the backend whose data is shared. */
export async function startDataspace() {
  const issuer = await startDidNode();
  const backend = createServer((_, response) => response.end(CONTENT));
  await once(backend.listen(0, '127.0.0.1'), 'listening');
  const source = `http://127.0.0.1:${backend.address().port}/`;
  const credentialFor = async (subject) => (await issuer.json('issued-credentials', { subject })).credential;
  let hub;

  const space = {
    async startWaybill(settings) {
      const node = await startDidNode({
        WAYBILL_DCP_ISSUERS: JSON.stringify([{ id: issuer.id, types: ['MembershipCredential'] }]),
        WAYBILL_DCP_SCOPES: MEMBERSHIP_SCOPE,
        ...settings,
      });
      await node.json('credentials', { credential: await credentialFor(node.id) });
      return node;
    },
    /** Resolves to a function that starts an EDC, whose wallet is ready. */
    async prepareEdc(options) {
      hub ??= await startIdentityHub({ asDeployed: true });
      const account = await hub.createParticipant(randomUUID());
      await hub.storeCredential(account.did, await credentialFor(account.did));
      return () => startConnector(account, { trustedIssuers: [issuer.id], asDeployed: true, ...options });
    },
    twoWaybills: async () => waybillPair(await space.startWaybill(), await space.startWaybill(), source),
    /** Over TLS, as partners by a code. `settings` are the consumer's. */
    async twoJoined(settings) {
      const provider = await startNamed('provider', { WAYBILL_OUTBOUND_ALLOW: 'localhost,127.0.0.1' });
      const consumer = await startNamed('consumer', settings);
      const { code } = await provider.json('invitations', { partnerId: consumer.id });
      const { address, collects } = await consumer.json('joins', { code });
      if (collects !== Boolean(settings)) throw new Error('the consumer does not get its messages as it should');
      return waybillPair(provider, consumer, source, { consumers: 'partners', address });
    },
    async twoEdcs(options) {
      const start = async () => (await space.prepareEdc(options))();
      return edcPair(await start(), await start(), source);
    },
    stop: () => Promise.all([issuer.stop(), hub?.stop(), backend.close()]),
  };
  return space;
}

async function waybillPair(
  provider,
  consumer,
  url,
  { consumers = 'members', address = `http://localhost:${provider.port}` } = {},
) {
  const offers = [{ id: 'offer', consumers }];
  await provider.json('datasets', { id: DATASET, formats: [FORMAT], source: { kind: 'http', url }, offers });
  const peer = { providerId: provider.id, connectorAddress: address };
  let last;
  return {
    async agree() {
      const { items } = await consumer.json(`catalog?${new URLSearchParams(peer)}`);
      const [{ id: offerId, policy }] = items[0].offers;
      const { id } = await consumer.json('negotiations', { ...peer, datasetId: DATASET, offerId, policy });
      return (await reaching('FINALIZED', () => consumer.json(`negotiations/${id}`))).agreementId;
    },
    async pull(agreementId, pace) {
      const { id } = await consumer.json('transfers', { agreementId, format: FORMAT });
      await reaching('STARTED', () => consumer.json(`transfers/${id}`), pace);
      checkContent((await consumer.call(`/management/transfers/${id}/data`)).bytes);
      return id;
    },
    async complete(id, pace) {
      await consumer.call(`/management/transfers/${id}/completion`, { method: 'POST' });
      await reaching('COMPLETED', () => consumer.json(`transfers/${id}`), pace);
      last = id;
    },
    /** Until the last transfer's receipt is signed by both, and no other waits to be. */
    async settle() {
      const owed = async () =>
        Number(
          /^waybill_outbox_pending\{kind="receipt-poll"\} (\d+)/m.exec((await consumer.call('/metrics')).bytes)[1],
        );
      await reaching(
        'confirmed',
        async () => ({ state: (await consumer.json(`transfers/${last}`)).confirmations[0]?.outcome }),
        { crowded: true },
      );
      await reaching(0, async () => ({ state: await owed() }), { crowded: true });
    },
    pids: [provider.pid, consumer.pid],
    stop: () => stopAll(provider, consumer),
  };
}

async function edcPair(provider, consumer, url) {
  await provider.publish(DATASET, url);
  return {
    async agree() {
      const id = await consumer.requestContract(provider, await consumer.offer(provider, DATASET));
      return (await reaching('FINALIZED', () => consumer.negotiation(id))).contractAgreementId;
    },
    async pull(agreementId, pace) {
      const id = await consumer.startPull(provider, agreementId);
      await reaching('STARTED', () => consumer.transferState(id), pace);
      const { endpoint, authorization } = await consumer.address(id);
      checkContent((await call(endpoint, { headers: { authorization } })).bytes);
      return id;
    },
    async complete(id, pace) {
      await consumer.complete(id);
      const state = async () => (await consumer.transferState(id)).state.replace(/^DEPROVISION.*/, 'COMPLETED');
      await reaching('COMPLETED', async () => ({ state: await state() }), pace);
    },
    /** Now and then EDC ends a process on a 409 of its own. */
    isExcused: ({ state }) => state === 'TERMINATED',
    settle() {},
    pids: [provider.pid, consumer.pid],
    stop: () => stopAll(provider, consumer),
  };
}
