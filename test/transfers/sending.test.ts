import { describe, expect, test, vi } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { dataAddress, requestMessage, transferWith } from '../support/dsp-peer.js';
import { gate, mockServer } from '../support/mock-server.js';
import { clockAt, startNode, useNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { rawConnection } from '../support/raw.js';
import { docIdOf, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

const node = useNode();

async function started(role, options, on = node) {
  const transfer = await transferWith(on, role, options);
  await transfer.bringTo('STARTED');
  return transfer;
}

describe('a message', () => {
  test("need not wait for its claim's sync, as a measurement must, since that could else be cancelled after a power cut", async () => {
    const own = await startNode();
    const write = vi.spyOn(own.get(Database), 'write');
    const unsynced = () => write.mock.calls.filter(([, options]) => options?.expendable);
    const { addDestination, submit, reaches } = await plant(own);
    await addDestination({ url: (await mockServer()).url });
    await reaches(await submit(), 'completed');
    expect(unsynced()).toEqual([]);
    await started('provider', {}, own);
    expect(unsynced()).not.toEqual([]);
  });

  test('about a new transfer waits until the reply to its request has gone out', async () => {
    const earlier = await transferWith(node, 'provider', { agreement: { start: 'auto' } });
    const request = (consumerPid) =>
      requestMessage({ consumerPid, agreementId: earlier.agreementId, callbackAddress: earlier.peer.url });
    const startedPids = () => earlier.peer.received('start').map(({ consumerPid }) => consumerPid);

    // Behind a download that nobody reads, the reply cannot go out.
    const docId = await docIdOf(notarise(await node.as('poster', 'notary:public'), Buffer.alloc(2 ** 25)));
    const [{ socket, head }, body] = [await rawConnection(node), JSON.stringify(request('held'))];
    socket.pause().cork();
    head(`GET /public/${docId}/`);
    head('POST /transfers/request', {
      authorization: earlier.client.token,
      'content-type': 'application/json',
      'content-length': body.length,
    });
    socket.write(body);
    socket.uncork();
    await eventually(async () =>
      expect((await node.operator.get('/management/transfers?consumerPid=held')).body.items).toHaveLength(1),
    );

    await earlier.client.post('/transfers/request', request('later')).expect(201);
    await eventually(() => expect(startedPids()).toContain('later'));
    expect(startedPids()).not.toContain('held');
    socket.resume();
    await eventually(() => expect(startedPids()).toContain('held'));
  });

  test.each([500, 503, 408, 429, 404, 409])('is sent again after a %i, with the same @id', async (status) => {
    const transfer = await started('provider');
    transfer.peer.onMessage = () => (transfer.peer.received('suspension').length < 3 ? status : 200);
    await transfer.command('suspension', { reason: [] }).expect(200);
    await transfer.reaches('SUSPENDED');

    const [first, ...repeats] = transfer.peer.received('suspension');
    expect(repeats).toEqual([first, first]);
    expect(first).not.toHaveProperty('reason');
  });

  test('is pending, with its last error, until the peer is back, and then follows those before it', async () => {
    const transfer = await started('consumer');
    await transfer.peer.down();
    for (const move of ['suspension', 'start', 'termination']) {
      await transfer.command(move, { reason: 'Because' }).expect(200);
    }
    const waiting = await transfer.until(({ history }) =>
      expect(history.at(-3).undelivered.lastError).toMatch(/ECONNREFUSED/),
    );
    expect(waiting).toMatchObject({ state: 'STARTED', pending: ['SUSPENDED', 'STARTED', 'TERMINATED'] });
    expect(waiting.history.at(-1)).toMatchObject({
      by: 'consumer',
      actor: 'operator',
      outcome: 'pending',
      reason: ['Because'],
    });

    await transfer.peer.up();
    await transfer.reaches('TERMINATED');
    const posted = transfer.peer.requests.filter(({ method }) => method === 'POST');
    expect(posted.map(({ path }) => path.split('/').at(-1))).toEqual(['request', 'suspension', 'start', 'termination']);
  });

  test.each(['', '/', '/a/b', '/a/b/'])('goes below the callback path "%s", with its pid escaped', async (path) => {
    const callback = await mockServer();
    await transferWith(node, 'provider', {
      peerId: `peer${path}`,
      peerPid: 'urn:a/b c?d#%é',
      agreement: { start: 'auto' },
      request: { callbackAddress: callback.url + path },
    });
    await eventually(() =>
      expect(callback.requests[0].path).toBe(
        `${path.replace(/\/$/, '')}/transfers/urn:a%2Fb%20c%3Fd%23%25%C3%A9/start`,
      ),
    );
  });

  test('is not redirected', async () => {
    const elsewhere = await mockServer();
    const transfer = await transferWith(node, 'consumer', {
      onMessage: () => ({ status: 307, headers: { location: elsewhere.url } }),
    });
    await transfer.reaches('TERMINATED');
    expect(elsewhere.requests).toEqual([]);
  });

  test('to one peer is not held up by a hundred that another peer leaves hanging', async () => {
    const release = gate();
    const hanging = await mockServer(() => release.passed.then(() => 400));
    const body = { agreementId: 'a', format: 'HttpData-PULL', providerId: 'hanging', connectorAddress: hanging.url };
    await Promise.all(Array.from({ length: 100 }, () => node.operator.post('/management/transfers', body).expect(201)));
    await eventually(() => expect(hanging.requests).toHaveLength(64));
    await started('consumer');
    expect(hanging.requests).toHaveLength(64);
    release.open();
  });

  test('that is owed when the node is killed is sent after the restart', async () => {
    const mortal = await startNode({ spawned: true });
    const transfer = await started('provider', {}, mortal);
    transfer.peer.onMessage = () => gate().passed;
    await transfer.command('termination', { reason: 'Last words' }).expect(200);
    await eventually(() => expect(transfer.peer.received('termination')).toHaveLength(1));
    await mortal.kill();

    transfer.peer.onMessage = undefined;
    await mortal.start();
    await transfer.reaches('TERMINATED');
    const [first, second] = transfer.peer.received('termination');
    expect(second).toEqual({ ...first, reason: ['Last words'] });
  });
});

describe('when the peer refuses for good', () => {
  test.each([
    ['has the intended state, the message is done', 'SUSPENDED', 'SUSPENDED', 0],
    ['is completed, the node follows', 'COMPLETED', 'COMPLETED', 0],
    ['is terminated, the node follows', 'TERMINATED', 'TERMINATED', 0],
    ['is elsewhere, the node terminates and says why', 'STARTED', 'TERMINATED', 1],
    ['does not say where it is, the node terminates and says why', undefined, 'TERMINATED', 1],
  ])('and %s', async (_, peerState, state, terminations) => {
    const transfer = await started('consumer');
    transfer.peer.state = peerState;
    transfer.peer.onMessage = ({ path }) =>
      path.endsWith('suspension') ? { status: 400, body: { reason: ['Not today'] } } : 200;
    await transfer.command('suspension').expect(200);
    await transfer.reaches(state);
    expect(transfer.peer.received('termination').map(({ reason }) => reason[0])).toEqual(
      Array(terminations).fill(expect.stringContaining('Not today')),
    );
  });

  test("a move that the operator's termination waits behind, the peer still hears the operator's reason", async () => {
    const transfer = await started('provider');
    const reply = gate();
    transfer.peer.onMessage = ({ path }) => (path.endsWith('suspension') ? reply.passed : 200);
    await transfer.command('suspension').expect(200);
    await transfer.command('termination', { reason: 'Unpaid' }).expect(200);
    reply.open(400);
    await transfer.reaches('TERMINATED');
    expect(transfer.peer.received('termination')[0].reason).toEqual(['Unpaid', expect.stringContaining('refused')]);
  });

  test('a request, the transfer ends with its reason and without the credential that it echoed', async () => {
    const onMessage = ({ headers }) => ({ status: 400, body: { reason: [`Bad token ${headers.authorization}`] } });
    const transfer = await transferWith(node, 'consumer', { onMessage });
    const { history } = await transfer.reaches('TERMINATED');
    expect(history.at(-1).reason).toEqual(['the provider refused the request message: HTTP 400: Bad token Bearer ***']);
  });
});

test('when retries run out the transfer is terminated, and the peer is told once the operator retries', async () => {
  const transfer = await started('provider', {}, await startNode({ env: { WAYBILL_RETRY_FOR_SECONDS: '0.3' } }));
  transfer.peer.onMessage = () => 503;
  await transfer.command('completion').expect(200);
  const { state, history } = await transfer.until((view) => expect(view.history.at(-1).undelivered.failed).toBe(true));
  expect(state).toBe('TERMINATED');
  expect(history.slice(-2)).toMatchObject([
    { state: 'COMPLETED', outcome: 'failed' },
    { code: 'undeliverable', reason: [expect.stringContaining('HTTP 503')] },
  ]);

  transfer.peer.onMessage = undefined;
  await transfer.command('retry').expect(200, { retried: 1 });
  await transfer.reaches('TERMINATED');
});

describe('when moves cross', () => {
  test.each([
    ['provider', 'suspension', 'completion', 400, 'SUSPENDED', 'consumer COMPLETED superseded'],
    ['provider', 'completion', 'termination', 200, 'TERMINATED', 'provider COMPLETED superseded'],
    ['provider', 'suspension', 'suspension', 200, 'SUSPENDED', 'consumer SUSPENDED concurred'],
    ['consumer', 'completion', 'suspension', 200, 'SUSPENDED', 'consumer COMPLETED superseded'],
    ['consumer', 'termination', 'completion', 400, 'TERMINATED', 'provider COMPLETED superseded'],
    ['consumer', 'suspension', 'start', 200, 'STARTED', 'consumer SUSPENDED applied'],
  ])("the %s's own %s and the other's %s give %i and %s", async (role, own, theirs, status, state, entry) => {
    const transfer = await started(role);
    const reply = gate();
    transfer.peer.onMessage = () => reply.passed;
    await transfer.command(own).expect(200);
    await eventually(() => expect(transfer.peer.received(own)).toHaveLength(1));
    await transfer.send(theirs).expect(status);
    reply.open();
    await transfer.reaches(state);
    expect(await transfer.story()).toContain(entry);
  });
});

describe('when a consumer resumes a pull', () => {
  const address = (token) => dataAddress('https://127.0.0.1:1/data', { authorization: token });

  test('the provider sends the address again, and a refusal of that is harmless', async () => {
    const transfer = await transferWith(node, 'provider');
    await transfer.command('start', { dataAddress: address('one') }).expect(200);
    await transfer.reaches('STARTED');
    await transfer.send('suspension').expect(200);
    transfer.peer.onMessage = () => 400;
    await transfer.send('start').expect(200);
    await transfer.reaches('STARTED');
    expect(transfer.peer.received('start').map((message) => message.dataAddress)).toEqual([
      address('one'),
      address('one'),
    ]);
  });

  test('it takes the address from one such start', async () => {
    const transfer = await transferWith(node, 'consumer');
    await transfer.bringTo('SUSPENDED');
    await transfer.command('start').expect(200);
    await transfer.reaches('STARTED');
    await transfer.send('start', { dataAddress: address('two') }).expect(200);
    await transfer.send('start', { dataAddress: address('three') }).expect(400);
    expect((await transfer.view()).dataAddress).toEqual(address('two'));
  });
});

describe('a transfer is terminated, and the peer told,', () => {
  test.each(['provider', 'consumer'])('when it stays requested too long at the %s', async (role) => {
    const clock = clockAt('2030-01-01T00:00:00Z');
    const own = await startNode({ clock, env: { WAYBILL_START_TIMEOUT_SECONDS: '60' } });
    const [stuck, running] = [await transferWith(own, role), await started(role, {}, own)];
    await stuck.reaches('REQUESTED');
    clock.advance(60_000);
    await stuck.reaches('TERMINATED');
    expect(stuck.peer.received('termination')).toMatchObject([{ code: 'not-started' }]);
    expect((await running.view()).state).toBe('STARTED');
  });

  test.each([
    ['ends', (path) => node.operator.patch(path, { validUntil: '2020-01-01 00:00' }).expect(200)],
    ['is removed', (path) => node.operator.delete(path).expect(204)],
  ])('when its agreement %s', async (_, end) => {
    const transfer = await started('provider');
    await end(`/management/agreements/${transfer.agreementId}`);
    await transfer.reaches('TERMINATED');
    expect(transfer.peer.received('termination')).toMatchObject([{ code: 'agreement-ended' }]);
  });
});
