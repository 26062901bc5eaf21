import { createLocalJWKSet, jwtVerify } from 'jose';
import { describe, expect, test } from 'vitest';
import { transferWith } from '../support/dsp-peer.js';
import { mockIssuer } from '../support/mock-issuer.js';
import { mockServer } from '../support/mock-server.js';
import { NODE_ID, useNode } from '../support/node.js';
import { ALICE, docIdOf, notarise } from '../support/samples.js';

const node = useNode();

describe('the node proves itself', () => {
  const sentTo = async (peerId, options) => {
    const transfer = await transferWith(node, 'consumer', { peerId, ...options });
    await transfer.reaches('REQUESTED');
    return transfer.peer.requests.filter(({ method }) => method === 'POST').map(({ headers }) => headers);
  };

  test('by default with its own token, addressed to the partner, which opens nothing at home', async () => {
    const token = (await sentTo('unregistered'))[0].authorization.replace('Bearer ', '');
    const keys = (await node.anonymous.get('/.well-known/jwks.json')).body;
    const { payload } = await jwtVerify(token, createLocalJWKSet(keys), {
      issuer: NODE_ID,
      subject: NODE_ID,
      audience: 'unregistered',
    });
    expect(payload.scope).toBeUndefined();
    expect(keys.keys[0]).not.toHaveProperty('d');
    await node.client({ token }).get('/private/').expect(401);
  });

  test('with a fixed header value, which is never shown', async () => {
    const authentication = { kind: 'header', name: 'X-Api-Key', value: 'fixed-secret' };
    const created = await node.operator.post('/management/partners', { id: 'fixed', authentication }).expect(201);
    expect((await sentTo('fixed'))[0]).toMatchObject({ 'x-api-key': 'fixed-secret' });
    expect(
      created.text + (await node.operator.get('/management/partners')).text + JSON.stringify(node.logs),
    ).not.toContain('fixed-secret');
  });

  test('with OAuth 2 client credentials, reusing a token until it is refused', async () => {
    const server = await mockServer(() => ({
      body: { access_token: `token-${server.requests.length}`, expires_in: 3600 },
    }));
    const authentication = {
      kind: 'oauth2',
      tokenUrl: server.url,
      clientId: 'waybill',
      clientSecret: 's&cret',
      scope: 'dsp',
    };
    expect(
      (await node.operator.post('/management/partners', { id: 'oauth', authentication }).expect(201)).text,
    ).not.toContain('s&cret');

    const onMessage = ({ headers }) => (headers.authorization === 'Bearer token-1' ? 401 : undefined);
    const sent = [...(await sentTo('oauth')), ...(await sentTo('oauth', { onMessage }))];
    expect(sent.map(({ authorization }) => authorization)).toEqual([
      'Bearer token-1',
      'Bearer token-1',
      'Bearer token-2',
    ]);
    expect(server.requests[0].bytes.toString()).toBe(
      'grant_type=client_credentials&client_id=waybill&client_secret=s%26cret&scope=dsp',
    );

    await node.operator
      .patch('/management/partners/oauth', { authentication: { ...authentication, basic: true } })
      .expect(200);
    await sentTo('oauth');
    const { headers, bytes } = server.requests.at(-1);
    expect([headers.authorization, String(bytes)]).toEqual([
      `Basic ${btoa('waybill:s%26cret')}`,
      'grant_type=client_credentials&scope=dsp',
    ]);
  });
});

describe("a partner's key", () => {
  async function partner(id) {
    const issuer = await mockIssuer('ES256');
    await node.operator.post('/management/partners', { id, jwksUri: issuer.jwksUri }).expect(201);
    const client = async (claims) =>
      node.client({ token: await issuer.sign({ iss: id, sub: id, aud: NODE_ID, ...claims }) });
    return { issuer, client, transfer: await transferWith(node, 'provider', { peerId: id }) };
  }

  test('speaks for the partner until the partner is removed', async () => {
    const { client, transfer } = await partner('did:web:one.example');
    const own = await client();
    await own.get(transfer.base).expect(200);
    await (await client({ aud: 'someone else' })).get(transfer.base).expect(404);
    await node.operator.delete('/management/partners/did:web:one.example').expect(204);
    await own.get(transfer.base).expect(404);
  });

  test('cannot speak for another participant, by subject, issuer or claim', async () => {
    const [{ client }, victim] = [await partner('did:web:two.example'), await partner('victim')];
    await (await client({ sub: 'victim' })).get(victim.transfer.base).expect(404);
    await (await client({ sub: 'victim', iss: 'victim' })).get(victim.transfer.base).expect(404);
    const docId = await docIdOf(
      notarise(await node.as(ALICE, 'notary:private'), 'for Alice', { RESTRICT_LIST: [ALICE] }),
    );
    await (await client({ 'urn:unregistered': [{ example: 'alice' }] })).get(`/private/${docId}/`).expect(404);
  });

  test("gains no scope, not even under the name of the operator's issuer", async () => {
    await (
      await (await partner('did:web:three.example')).client({ scope: 'management' })
    )
      .get('/management/partners')
      .expect(403);
    const impostor = await partner('urn:waybill:operator');
    await (
      await impostor.client({ scope: 'management', aud: 'urn:waybill:operator' })
    )
      .get('/management/partners')
      .expect(401);
  });

  test('whose address fails is not fetched for each request, and a new key then gets 503 and no refusal', async () => {
    const [known, never] = [await partner('did:web:five.example'), await partner('did:web:six.example')];
    const before = await known.client();
    await before.get(known.transfer.base).expect(200);
    for (const { issuer } of [known, never]) issuer.answer = () => 500;

    const client = await never.client();
    for (let count = 0; count < 40; count++) await client.get(never.transfer.base).expect(503);
    expect(never.issuer.requests.length).toBeLessThan(10);

    await known.issuer.rotate();
    await (await known.client()).get(known.transfer.base).expect(503);
    await before.get(known.transfer.base).expect(200);
  });

  test('that cannot be fetched gets 503, which the partner will retry', async () => {
    const { issuer, client, transfer } = await partner('did:web:four.example');
    await issuer.down();
    await (await client()).get(transfer.base).expect(503).expect('retry-after', '1');
    await issuer.up();
    await (await client()).get(transfer.base).expect(200);
  });
});
