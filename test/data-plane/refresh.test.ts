import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { requestMessage } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { startPair } from '../support/pair.js';
import { didNode, inSeconds } from '../support/participant.js';
import { eventually } from '../support/scratch.js';
import { pulling } from '../support/sharing.js';
import { verifying } from '../support/verifying.js';
import { AUTH, tractusProvider } from './tractus-x.js';

describe('as consumer of Tractus-X', () => {
  test.each([false, true])('many pulls share one refresh, which outlasts a restart (legacy: %s)', async (legacy) => {
    const node = await didNode();
    const provider = await tractusProvider(node, { legacy });
    for (const refreshes of [1, 2]) {
      provider.expire();
      await Promise.all(Array.from({ length: 8 }, () => provider.pull().expect(200)));
      expect(provider.refreshes).toBe(refreshes);
      await node.restart();
    }
    expect(JSON.stringify(node.logs)).not.toContain(provider.refreshTokens[0]);
  });

  test('a token is refreshed before it is refused', async () => {
    const provider = await tractusProvider(await didNode(), { seconds: 0.2 });
    await provider.pull().expect(200);
    const { refusals, refreshes } = provider;
    await sleep(250);
    provider.expire();
    await provider.pull().expect(200);
    expect(provider).toMatchObject({ refusals, refreshes: refreshes + 1 });
  });

  test('after a lost reply it asks again, and gets a new start if the provider has forgotten that refresh token', async () => {
    const node = await didNode();
    for (const lenient of [true, false]) {
      const provider = await tractusProvider(node, { lenient });
      provider.expire();
      provider.lostReplies = 1;
      await provider.pull().expect(200);
      expect(provider.transfer.peer.received('suspension')).toHaveLength(lenient ? 0 : 1);
      provider.expire();
      await provider.pull().expect(200);
    }
  });

  test('a refresh whose replies were all lost is taken up by the next pull, even after a restart', async () => {
    const node = await didNode();
    const provider = await tractusProvider(node, { lenient: true });
    provider.expire();
    provider.lostReplies = 2;
    expect((await provider.pull().expect(502)).body.code).toBe('refresh-failed');
    await node.restart();
    await provider.pull().expect(200);
  });

  test('a plain refusal is reported, and resumes nothing', async () => {
    const provider = await tractusProvider(await didNode());
    provider.expire();
    provider.refreshTokens = [];
    expect((await provider.pull().expect(502)).body.detail).toBe(
      "the provider's token could not be refreshed: HTTP 401",
    );
    expect(provider.transfer.peer.received('suspension')).toEqual([]);
  });

  test('it signs nothing for a third party', async () => {
    const provider = await tractusProvider(await didNode(), { audience: 'did:web:third.example' });
    provider.expire();
    expect((await provider.pull().expect(502)).body.detail).toContain('is another party');
    expect(provider.plane.requests.filter(({ method }) => method === 'POST')).toEqual([]);
  });
});

describe('as provider', () => {
  async function started() {
    const { node, member } = await verifying({ WAYBILL_PULL_TOKEN_SECONDS: '300' });
    const [consumer, callback] = [await member(), await mockServer()];
    const agreement = {
      id: 'a',
      consumerId: consumer.did,
      formats: ['HttpData-PULL'],
      dataset: { kind: 'measurements' },
    };
    await node.operator.post('/management/agreements', agreement).expect(201);
    const request = requestMessage({ consumerPid: 'c', agreementId: 'a', callbackAddress: callback.url });
    const { providerPid: id } = (await consumer.client().post('/transfers/request', request).expect(201)).body;
    const { endpointProperties } = await eventually(() => callback.requests[0].json.dataAddress);
    const address = Object.fromEntries(endpointProperties.map(({ name, value }) => [name.replace(AUTH, ''), value]));
    /** As `TokenRefreshHandlerImpl` asks, whose `jti` is the transfer's id each time. */
    function refresh(token, { party = consumer, claims, where = ['query', 'form'] } = {}) {
      const bearer = party.token(address.refreshAudience, { jti: 'c', token: address.authorization, ...claims });
      const form = `grant_type=refresh_token&refresh_token=${token}`;
      const path = new URL(address.refreshEndpoint).pathname + (where.includes('query') ? `?${form}` : '');
      return node
        .client({ token: bearer })
        .post(path)
        .type('form')
        .send(where.includes('form') ? form : '');
    }
    return { node, member, consumer, id, address, refresh };
  }

  test('a refresh token is good until a later one is used, so a lost reply does no harm', async () => {
    const { node, id, address, refresh } = await started();
    expect(address.expiresIn).toBe('300');
    await refresh(address.refreshToken, { where: ['query'] }).expect(200);
    const { body } = await refresh(address.refreshToken, { where: ['form'] }).expect(200);
    expect(body).toMatchObject({ token_type: 'bearer', expires_in: 300, expires: 300 });
    await node.client({ token: body.access_token }).get(`/data/${id}`).expect(200);
    await refresh(body.refresh_token, { claims: { token: body.access_token } }).expect(200);
    await node.restart();
    await refresh(address.refreshToken).expect(401);
    await node.client({ token: body.refresh_token }).get(`/data/${id}`).expect(401);
  });

  test("only the transfer's consumer refreshes, with that transfer's tokens, while it runs", async () => {
    const { node, member, id, address, refresh } = await started();
    await refresh(address.refreshToken, { party: await member() }).expect(401);
    for (const claims of [
      { token: 'other' },
      { token: undefined },
      { aud: 'other' },
      { sub: 'other' },
      { exp: inSeconds(-600) },
    ]) {
      await refresh(address.refreshToken, { claims }).expect(401);
    }
    await refresh(address.authorization).expect(401);
    await refresh('').expect(400);
    await node.operator.post(`/management/transfers/${id}/suspension`).expect(200);
    await refresh(address.refreshToken).expect(403);
  });

  test('a token without "Bearer " is taken in a GET, where Tractus-X sends it so', async () => {
    const { node, consumer, id } = await started();
    await node.anonymous.get(`/transfers/${id}`).set('authorization', consumer.token(node.id)).expect(200);
    await node.anonymous.post('/catalog/request', {}).set('authorization', consumer.token(node.id)).expect(401);
  });
});

test('two nodes that know each other by their key sets pull past the end of a token', async () => {
  const pair = await startPair({ provider: { env: { WAYBILL_PULL_TOKEN_SECONDS: '1' } } });
  const { client, path, fetch, asConsumer } = await pulling(pair, { dataset: { kind: 'measurements' } });
  await eventually(() => client.get(path).expect(401));
  await fetch().expect(200);
  expect(await asConsumer.story()).not.toContainEqual(expect.stringContaining('SUSPENDED'));
});
