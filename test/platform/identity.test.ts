import { X509Certificate } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodeJwt, decodeProtectedHeader, SignJWT, UnsecuredJWT } from 'jose';
import { describe, expect, test } from 'vitest';
import { CertificateAuthority } from '../../src/platform/keys/certificate-authority.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { saved } from '../support/evidence.js';
import { mockIssuer } from '../support/mock-issuer.js';
import { authority, NODE_ID, startNode, useNode } from '../support/node.js';
import { rawConnection } from '../support/raw.js';
import { ALICE, docIdOf, measurement, notarise } from '../support/samples.js';
import { scratchFolder } from '../support/scratch.js';

const node = useNode();
const stranger = await CertificateAuthority.open(new DataFolder(scratchFolder()));

describe("the node's own tokens", () => {
  const status = async (authorization) =>
    (await node.anonymous.get('/private/').set('authorization', authorization)).status;

  test.each(['Bearer ', 'bearer ', 'JWT ', ''])('may follow "%s"', async (scheme) => {
    expect(await status(scheme + (await node.token('caller')))).toBe(200);
  });

  test('stop working when they expire, although the signature was checked before', async () => {
    const token = await node.keys.operatorToken('caller', [], 2);
    expect(await status(token)).toBe(200);
    await sleep(decodeJwt(token).exp * 1000 - Date.now() + 5);
    expect(await status(token)).toBe(401);
  });

  test("cannot be forged by changing a claim, leaving out the signature, using the public key as a secret or another node's key", async () => {
    const token = await node.token('caller');
    const [claims, { kid }] = [{ ...decodeJwt(token), scope: 'management' }, decodeProtectedHeader(token)];
    const publicKey = Buffer.from(node.keys.find(kid).export({ type: 'spki', format: 'pem' }));
    const forgeries = [
      token.replace(/\..*\./, `.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.`),
      token.slice(0, -10),
      new UnsecuredJWT(claims).encode(),
      await new SignJWT(claims).setProtectedHeader({ alg: 'HS256', kid }).sign(publicKey),
      await (await startNode()).token('caller'),
    ];
    for (const forgery of forgeries) expect(await status(forgery)).toBe(401);
  });
});

describe('an OIDC issuer', () => {
  async function trusted(scopes) {
    const issuer = await mockIssuer('RS256');
    const own = await startNode({ env: { WAYBILL_ISSUERS: JSON.stringify([{ issuer: issuer.url, scopes }]) } });
    return {
      issuer,
      client: async (claims) => own.client({ token: await issuer.sign({ sub: 'user', aud: NODE_ID, ...claims }) }),
    };
  }

  test('is discovered, and grants scopes up to its ceiling', async () => {
    const { client } = await trusted(['measurements']);
    await (await client({ scope: 'management measurements' })).get('/transfer').expect(200);
    await (await client({ scp: ['measurements'] })).get('/transfer').expect(200);
    await (await client({ scope: 'management measurements' })).get('/management/agreements').expect(403);
  });

  test.each([
    ['EdDSA', 'roles', { roles: ['measurements'] }],
    ['Ed25519', 'realm_access.roles', { realm_access: { roles: ['measurements'] } }],
    ['ES256', 'https://example.com/grants', { 'https://example.com/grants': 'measurements' }],
  ])('that signs with %s can keep its grants in %s', async (alg, scopeClaim, claims) => {
    const issuer = await mockIssuer(alg);
    const own = await startNode({
      env: { WAYBILL_ISSUERS: JSON.stringify([{ issuer: issuer.url, scopes: ['measurements'], scopeClaim }]) },
    });
    const read = async (more) =>
      (await own.client({ token: await issuer.sign({ sub: 'machine', aud: NODE_ID, ...more }) }).get('/transfer'))
        .status;
    expect([
      await read(claims),
      await read({ scope: 'measurements' }),
      await read({ ...claims, aud: 'other' }),
    ]).toEqual([200, 403, 401]);
  });

  test('is held to its name, the audience, an expiry and a subject', async () => {
    const { client } = await trusted([]);
    for (const claims of [
      { iss: 'https://127.0.0.1:1' },
      { aud: 'other' },
      { aud: undefined },
      { exp: 1 },
      { exp: undefined },
      { nbf: 4e9 },
      { sub: undefined },
    ]) {
      await (await client(claims)).get('/private/').expect(401);
    }
  });

  test('can rotate its key, which ends the tokens of the old one', async () => {
    const { issuer, client } = await trusted([]);
    const old = await client();
    await old.get('/private/').expect(200);
    await issuer.rotate();
    await (await client()).get('/private/').expect(200);
    await old.get('/private/').expect(401);
  });

  test('can name businesses in ausdigital-idp claims', async () => {
    const { client } = await trusted(['notary:private']);
    const poster = await client({ scope: 'notary:private' });
    const docId = await docIdOf(notarise(poster, 'for Alice', { RESTRICT_LIST: [ALICE] }));
    await (
      await client({ 'urn:unregistered': [{ other: 1 }, { Example: 'ALICE' }] })
    )
      .get(`/private/${docId}/`)
      .expect(200);
    await poster.get(`/private/${docId}/`).expect(404);
  });
});

describe('TLS', () => {
  test('is version 1.3 only', async () => {
    expect((await rawConnection(node)).socket.getProtocol()).toBe('TLSv1.3');
    await expect(rawConnection(node, { maxVersion: 'TLSv1.2' })).rejects.toThrow(/protocol version/);
  });

  test('a client certificate that is untrusted or expired gets 401, whatever token comes with it', async () => {
    const token = await node.token('caller', 'measurements');
    const refusal = async (certificate) =>
      (
        await node
          .client({ ...certificate, token })
          .get('/transfer')
          .expect(401)
      ).body.errorMessage;
    expect(await refusal(await stranger.issueClient('sensor', 1))).toMatch('is not trusted');
    expect(await refusal(await authority.issueClient('sensor', -0.5))).toMatch('has expired');
  });

  test("the operator's own certificate and client authorities can be set", async () => {
    const files = saved({ ...(await stranger.server('https://localhost')), ca: stranger.certificate });
    const own = await startNode({
      env: { WAYBILL_TLS_CERT: files.cert, WAYBILL_TLS_KEY: files.key, WAYBILL_CLIENT_CA: files.ca },
    });
    await own
      .client({ ca: stranger.certificate, ...(await stranger.issueClient('sensor', 1)) })
      .get('/transfer')
      .expect(200);
    await expect(own.anonymous.get('/echo')).rejects.toThrow(/certificate/);
  });

  test('the server certificate covers the public host', async () => {
    const own = await startNode({ env: { WAYBILL_PUBLIC_URL: 'https://gateway.example' } });
    expect((await rawConnection(own)).socket.getPeerX509Certificate().subjectAltName).toMatch(
      /DNS:localhost, IP Address:127.0.0.1.*DNS:gateway.example/,
    );
  });
});

describe('a forwarded client certificate', () => {
  const behindProxy = () => startNode({ env: { WAYBILL_TLS: 'off', WAYBILL_TRUSTED_PROXIES: '127.0.0.0/8' } });
  const submit = (on, header) => on.anonymous.post('/transfer', measurement()).set('client-cert', header);

  test('counts from a listed proxy, in either spelling, and from nobody else', async () => {
    const [own, { cert }] = [await behindProxy(), await authority.issueClient('sensor', 1)];
    await submit(own, encodeURIComponent(cert)).expect(201);
    await submit(own, `:${new X509Certificate(cert).raw.toString('base64')}:`).expect(201);
    await submit(node, encodeURIComponent(cert)).expect(401);
    await own.logged('caller', 'sensor');
  });

  test('is checked as one from a handshake is', async () => {
    const own = await behindProxy();
    const bad = [
      await stranger.issueClient('sensor', 1),
      await authority.issueClient('sensor', -0.5),
      await authority.server('https://localhost'),
      { cert: 'junk' },
    ];
    for (const { cert } of bad) await submit(own, encodeURIComponent(cert)).expect(401);
  });

  test("is never replaced by the proxy's own", async () => {
    const own = await startNode({ env: { WAYBILL_TRUSTED_PROXIES: '127.0.0.1' } });
    await (await own.withCertificate('proxy')).get('/transfer').expect(401);
  });
});
