import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assertOfficial } from '../support/contract.js';
import { dataAddress, PEER, requestMessage, transferWith } from '../support/dsp-peer.js';
import { gate, mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { startNode, useNode } from '../support/node.js';
import { CONTEXT } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

const node = useNode();

async function agree(changes = {}, on = node) {
  const agreement = { id: randomUUID(), consumerId: PEER, formats: ['HttpData-PULL', 'HttpData-PUSH'], ...changes };
  await on.operator.post('/management/agreements', agreement).expect(201);
  const message = requestMessage({
    agreementId: agreement.id,
    consumerPid: randomUUID(),
    callbackAddress: 'http://127.0.0.1:1/callback',
  });
  const client = await on.as(agreement.consumerId);
  const stored = async () => (await on.operator.get(`/management/transfers?agreementId=${agreement.id}`)).body.items;
  return { message, stored, request: (fields) => client.post('/transfers/request', { ...message, ...fields }) };
}

describe('a request', () => {
  test.each([
    ['an agreement that has ended', { validUntil: '2020-01-01T00:00:00Z' }, {}, /agreementId.*ended/],
    ['a format that the agreement does not list', {}, { format: 'AmazonS3-PULL' }, /format "AmazonS3-PULL"/],
    ['a push format without an address', {}, { format: 'HttpData-PUSH' }, /dataAddress is required/],
    ['a callback that is no URL', {}, { callbackAddress: 'consumer.example' }, /callbackAddress must be a URL/],
    ['a callback with another scheme', {}, { callbackAddress: 'ftp://127.0.0.1/' }, /callbackAddress must be a URL/],
    ['a missing field', {}, { consumerPid: undefined }, /consumerPid is required/],
    ['another type', {}, { '@type': 'TransferStartMessage' }, /@type must be TransferRequestMessage/],
    ["a context without the protocol's", {}, { '@context': ['https://example.org/'] }, /@context must contain/],
  ])('with %s gets 400 and stores nothing', async (_, agreement, fields, reason) => {
    const { request, stored } = await agree(agreement);
    expect((await request(fields).expect(400)).body.reason[0]).toMatch(reason);
    expect(await stored()).toEqual([]);
  });

  test('with a callback that the address policy forbids gets 400', async () => {
    const strict = await startNode({ env: { WAYBILL_OUTBOUND_ALLOW: '' } });
    const { request } = await agree({}, strict);
    for (const callbackAddress of [
      'https://127.0.0.1:1/',
      'https://localhost:1/',
      'http://127.0.0.1:1/',
      'https://2130706433:1/',
    ]) {
      expect((await request({ callbackAddress }).expect(400)).body.reason[0]).toMatch(/^callbackAddress must/);
    }
  });

  test('that is repeated returns the same process, and with other content gets 400', async () => {
    const { request, message } = await agree();
    const { body } = await request().expect(201);
    await node.operator.patch(`/management/agreements/${message.agreementId}`, { formats: ['other'] }).expect(200);
    await request({ '@id': 'another' }).expect(201, body);
    await request({ callbackAddress: 'http://127.0.0.1:1/other' }).expect(400);
  });

  test('sent twenty times at once creates one transfer', async () => {
    const { request, stored } = await agree();
    const replies = await Promise.all(Array.from({ length: 20 }, () => request().expect(201)));
    expect(new Set(replies.map(({ body }) => body.providerPid)).size).toBe(1);
    expect(await stored()).toHaveLength(1);
  });

  test('may use a consumerPid that differs only in case or a trailing space, or that another consumer uses', async () => {
    const [one, other] = [await agree(), await agree({ consumerId: 'did:web:other.example' })];
    const requests = [
      ...['pid', 'PID', 'pid '].map((consumerPid) => one.request({ consumerPid })),
      other.request({ consumerPid: 'pid' }),
    ];
    const replies = await Promise.all(requests.map((request) => request.expect(201)));
    expect(new Set(replies.map(({ body }) => body.providerPid)).size).toBe(4);
  });

  test('may have unknown properties, further contexts and the JSON-LD media type', async () => {
    const contexts = await mockServer();
    const { request } = await agree();
    await request({ '@context': [...CONTEXT, contexts.url], extra: { a: 1 } })
      .type('application/ld+json')
      .expect(201);
    expect(contexts.requests).toEqual([]);
  });
});

describe('what a caller may not know of', () => {
  test('gets one and the same 404, and the log says which it was', async () => {
    const transfer = await transferWith(node, 'provider');
    const callers = [node.anonymous, node.client({ token: 'garbage' }), await node.as('stranger', 'management')];
    const replies = await Promise.all(callers.map((client) => client.get(transfer.base).expect(404)));
    const unknown = await transfer.client.get('/transfers/unknown').expect(404);

    for (const { body } of replies) expect(body).toEqual({ ...unknown.body, providerPid: transfer.id });
    const lines = await Promise.all(
      [...replies, unknown].map(({ headers }) => node.logged('requestId', headers['x-request-id'])),
    );
    expect(new Set(lines.map(({ refusal }) => refusal)).size).toBe(4);
  });

  test("includes an agreement that is unknown or another's, whatever else is wrong with the request", async () => {
    const { request, message } = await agree();
    const { body } = await request({ agreementId: 'unknown' }).expect(404);
    await (
      await node.as('stranger')
    )
      .post('/transfers/request', { ...message, format: 'other', callbackAddress: 'x' })
      .expect(404, body);
    await node.anonymous.post('/transfers/request', message).expect(404, body);
  });

  test("includes a transfer on the other role's routes", async () => {
    const transfer = await transferWith(node, 'provider');
    await transfer.client.get(`/callback/transfers/${transfer.id}`).expect(404);
  });
});

describe.each(['provider', 'consumer'])('a message to the %s', (role) => {
  test('whose @id was applied gets 200 and changes nothing', async () => {
    const transfer = await transferWith(node, role);
    await transfer.bringTo('STARTED');
    await transfer.send('suspension', { '@id': 'once' }).expect(200);
    await transfer.send('start').expect(200);
    await transfer.send('suspension', { '@id': 'once' }).expect(200);
    expect((await transfer.view()).state).toBe('STARTED');
  });

  test.each(['consumerPid', 'providerPid'])('with another %s gets 400', async (field) => {
    const transfer = await transferWith(node, role);
    await transfer.bringTo('STARTED');
    const { body } = await transfer.send('completion', { [field]: transfer.pids[field].toUpperCase() }).expect(400);
    expect(body.reason[0]).toContain(field);
  });

  test('keeps its code and reason for the operator', async () => {
    const transfer = await transferWith(node, role);
    const reason = ['Policy <b>violation</b>', { '@language': 'de', '@value': 'Verstoß' }];
    await transfer.send('termination', { code: '99', reason }).expect(200);
    expect((await transfer.reaches('TERMINATED')).history.at(-1)).toMatchObject({ code: '99', reason, actor: PEER });
  });

  test('with a huge reason is applied, and the reason is cut', async () => {
    const transfer = await transferWith(node, role);
    await transfer.send('termination', { reason: ['x'.repeat(500_000)] }).expect(200);
    expect((await transfer.reaches('TERMINATED')).history.at(-1).reason).toEqual([`["${'x'.repeat(8190)}… (cut)`]);
  });

  test('that is final, sent with another at once, wins or gets 400', async () => {
    for (let round = 0; round < 10; round++) {
      const transfer = await transferWith(node, role);
      await transfer.bringTo('STARTED');
      const move = round % 2 ? transfer.send : transfer.command;
      const [completion, termination] = await Promise.all([move('completion'), move('termination')]);
      expect([completion.status, termination.status].sort()).toEqual([200, 400]);
      await transfer.reaches(completion.status === 200 ? 'COMPLETED' : 'TERMINATED');
    }
  });
});

test('a start can reach the consumer before the reply to its request', async () => {
  const reply = gate();
  const transfer = await transferWith(node, 'consumer', { onMessage: () => reply.passed });
  const address = dataAddress('https://127.0.0.1:1/data');
  await transfer.send('start', { dataAddress: address }).expect(200);
  reply.open();
  expect(await transfer.reaches('STARTED')).toMatchObject({ ...transfer.pids, dataAddress: address });
  expect(await transfer.story()).toEqual(['consumer REQUESTED applied', 'provider STARTED applied']);
});

test('the metadata names version 2025-1', async () => {
  const { body } = await node.anonymous.get('/.well-known/dspace-version').expect(200);
  expect(body.protocolVersions).toEqual([{ version: '2025-1', path: '/', binding: 'HTTPS' }]);
  assertOfficial(body, 'common/protocol-version');
});

describeWith(['TEST_DSP_SCHEMAS'], 'the official examples', () => {
  test.each(['completion', 'termination'])('are accepted up to %s, and survive a restart', async (ending) => {
    const [own, mock] = [await startNode(), await mockServer()];
    const example = (name) => {
      const text = readFileSync(
        join(process.env.TEST_DSP_SCHEMAS, `transfer/example/transfer-${name}-message.json`),
        'utf8',
      );
      return JSON.parse(text.replace(/https?:\/\/example\.com/g, mock.url));
    };
    const request = example('request');
    await agree({ id: request.agreementId, formats: [request.format], start: 'auto' }, own);
    const client = await own.as(PEER);
    const { providerPid } = (await client.post('/transfers/request', request).expect(201)).body;
    const state = async () => (await client.get(`/transfers/${providerPid}`)).body.state;
    await eventually(async () => expect(await state()).toBe('STARTED'));

    for (const name of ['suspension', 'start', ending]) {
      await client.post(`/transfers/${providerPid}/${name}`, { ...example(name), providerPid }).expect(200);
    }
    await own.restart();
    expect(await state()).toBe(ending === 'completion' ? 'COMPLETED' : 'TERMINATED');
  });
});
