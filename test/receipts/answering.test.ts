import { CompactSign, exportJWK, generateKeyPair } from 'jose';
import { expect, test } from 'vitest';
import { assertSchema } from '../support/contract.js';
import { transferWith } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';
import { addressOf, BODIES, BYTES, holderOf, receiptsOf } from '../support/sharing.js';

async function signer(alg = 'ES256') {
  const { privateKey, publicKey } = await generateKeyPair(alg);
  const jwk = await exportJWK(publicKey);
  const sign = (payload, header = { jwk }) =>
    new CompactSign(Buffer.from(JSON.stringify(payload))).setProtectedHeader({ alg, ...header }).sign(privateKey);
  return { jwk, sign };
}

/** A consumer that is not Waybill has pulled a body, and has its receipt. */
async function received(env) {
  const node = await startNode({ env });
  const transfer = await transferWith(node, 'provider', { agreement: { dataset: await BODIES.http() } });
  const { client, path } = holderOf(node, await transfer.reaches('STARTED'));
  await client.get(path).expect(200);
  await transfer.send('completion').expect(200);
  const [{ docId, providerId, consumerId, providerPid, consumerPid, agreement }] = await receiptsOf(node, transfer);
  const at = new Date().toISOString();
  const payload = {
    type: 'waybill-confirmation/1',
    meaning: 'received, not accepted',
    issuedAt: at,
    outcome: 'confirmed',
    receipt: docId,
    agreement: { id: agreement.id },
    ...{ providerId, consumerId, providerPid, consumerPid },
    deliveries: [{ at, complete: true, docId: addressOf(BYTES), size: BYTES.length }],
  };
  const answer = (jws, as = transfer.client) =>
    as.post(`/receipts/${providerPid}/confirmations`).type('application/jose').send(jws);
  const record = async (id) => {
    const content = JSON.parse((await transfer.client.get(`/private/${id}/`).expect(200)).text);
    assertSchema('data-plane', 'OutcomeRecord', content);
    return content;
  };
  const outcomes = async () => (await transfer.view()).confirmations;
  return { node, transfer, payload, answer, record, outcomes };
}

const disputing = (payload) => ({
  ...payload,
  outcome: 'disputed',
  deliveries: [],
  mismatches: [{ problem: 'not-received', delivery: 1, docId: addressOf(BYTES) }],
});

test.each(['ES256', 'EdDSA', 'PS256'])(
  'any consumer can confirm with a plain JWS by %s, and its first answer stands',
  async (alg) => {
    const { payload, answer, record, outcomes } = await received();
    const { jwk, sign } = await signer(alg);
    expect(await outcomes()).toEqual([{ receipt: payload.receipt, outcome: 'unanswered' }]);
    const jws = await sign(payload);
    const { body } = await answer(`\ufeff${jws}\r\n`).expect(200);
    expect(await record(body.record)).toMatchObject({
      outcome: 'confirmed',
      confirmation: jws,
      key: jwk,
      keySource: 'message',
    });
    await answer(await sign(disputing(payload))).expect(200, body);
    expect(await outcomes()).toEqual([{ receipt: payload.receipt, outcome: 'confirmed' }]);
  },
);

test('of answers that come at once, one is recorded', async () => {
  const { transfer, payload, answer } = await received();
  const { sign } = await signer();
  const texts = await Promise.all([payload, disputing(payload), payload, disputing(payload)].map((item) => sign(item)));
  const replies = await Promise.all(texts.map((jws) => answer(jws).expect(200)));
  expect(new Set(replies.map(({ text }) => text)).size).toBe(1);
  expect((await transfer.client.get('/private/')).body).toHaveLength(2);
});

test('an answer that is forged, is about something else or contradicts itself is refused with the cause', async () => {
  const { node, payload, answer, outcomes } = await received();
  const [{ jwk, sign }, other] = [await signer(), await signer()];
  const unsigned = (await sign(payload)).replace(
    /^[^.]*/,
    Buffer.from(JSON.stringify({ alg: 'none', jwk })).toString('base64url'),
  );
  for (const [jws, status, why] of [
    ['nonsense', 400, 'not a compact JWS'],
    [unsigned, 400, 'signature does not fit'],
    [await other.sign(payload, { jwk }), 400, 'signature does not fit'],
    [await sign(payload, {}), 400, 'must have it as jwk'],
    [await sign({ ...payload, meaning: 'accepted' }), 400, '/meaning must be'],
    [await sign({ ...payload, receipt: addressOf('other') }), 404, 'no such receipt'],
    [await sign({ ...payload, agreement: { id: 'other' } }), 400, "agreement.id is not the receipt's"],
    [await sign({ ...payload, deliveries: [] }), 400, 'neither as received whole nor as not received'],
    [await sign({ ...payload, outcome: 'disputed' }), 400, 'must have mismatches'],
    [await sign({ ...disputing(payload), outcome: 'confirmed' }), 400, 'and none otherwise'],
  ]) {
    expect((await answer(jws).expect(status)).body.detail).toMatch(why);
  }
  await answer(await sign(payload), await node.as('stranger')).expect(404);
  expect(await outcomes()).toMatchObject([{ outcome: 'unanswered' }]);
});

test('a consumer that has a key set must sign with a key from it', async () => {
  const { node, payload, answer, record } = await received();
  const [{ jwk, sign }, other] = [await signer(), await signer()];
  const keys = await mockServer(() => ({ body: { keys: [{ ...jwk, kid: 'a' }] } }));
  await node.operator.post('/management/partners', { id: payload.consumerId, jwksUri: keys.url }).expect(201);
  await answer(await other.sign(payload)).expect(400);
  const { body } = await answer(await sign(disputing(payload), { kid: 'a' })).expect(200);
  expect(await record(body.record)).toMatchObject({ outcome: 'disputed', keySource: 'key-set' });
  expect((await node.operator.get('/metrics')).text).toMatch(/^waybill_receipts_disputed 1$/m);
});

test('the provider notarises that no answer came, and takes a late one all the same', async () => {
  const { transfer, payload, answer, record, outcomes } = await received({ WAYBILL_CONFIRMATION_SECONDS: '0.05' });
  const listed = (count) =>
    eventually(async () => {
      const { body } = await transfer.client.get('/private/');
      expect(body).toHaveLength(count);
      return body.at(-1);
    });
  expect(await record(await listed(2))).toMatchObject({ receipt: payload.receipt, outcome: 'unanswered' });
  await answer(await (await signer()).sign(payload)).expect(200);
  expect(await record(await listed(3))).toMatchObject({ outcome: 'confirmed' });
  expect(await outcomes()).toMatchObject([{ outcome: 'confirmed' }]);
});
