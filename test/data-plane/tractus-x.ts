import { randomUUID } from 'node:crypto';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { dataAddress, transferWith } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';

export const AUTH = 'https://w3id.org/tractusx/auth/';

/**
 * A provider that behaves as tractusx-edc's `DataPlaneTokenRefreshServiceImpl` and `DataPlanePublicApiV2Controller` do. It
 * keeps one refresh token, names the consumer as the audience, takes no `Bearer` before a pull's token, and refuses with 403.
 * A `legacy` one reads only the query and answers with `expires`. One that is `lenient` keeps a refresh token until a later one is used.
 */
export async function tractusProvider(
  node,
  { legacy = false, lenient = false, seconds = 300, audience = node.id } = {},
) {
  const { verificationMethod } = (await node.anonymous.get('/.well-known/did.json').expect(200)).body;
  const keys = createLocalJWKSet({
    keys: verificationMethod.map(({ id, publicKeyJwk }) => ({ ...publicKeyJwk, kid: id })),
  });
  const [issued, valid] = [new Set(), new Set()];
  const provider = { lostReplies: 0, refreshes: 0, refusals: 0, expire: () => valid.clear(), refreshTokens: [] };

  function issue() {
    const [access, refresh] = [randomUUID(), randomUUID()];
    for (const tokens of [issued, valid]) tokens.add(access);
    provider.refreshTokens.push(refresh);
    return { access, refresh };
  }

  async function refresh({ path, headers, bytes }, response) {
    const given = new URLSearchParams(legacy ? path.split('?')[1] : bytes.toString());
    const { payload } = await jwtVerify(headers.authorization.replace('Bearer ', ''), keys, {
      issuer: node.id,
      subject: node.id,
      audience,
      requiredClaims: ['jti'],
    });
    const token = given.get('refresh_token');
    if (given.get('grant_type') !== 'refresh_token') return 400;
    if (!issued.has(payload.token) || !provider.refreshTokens.includes(token)) return 401;
    provider.refreshTokens = lenient ? [token] : [];
    provider.refreshes++;
    const { access, refresh } = issue();
    if (provider.lostReplies-- > 0) return void response.destroy();
    return {
      body: {
        access_token: access,
        refresh_token: refresh,
        token_type: 'bearer',
        [legacy ? 'expires' : 'expires_in']: seconds,
      },
    };
  }

  const plane = await mockServer((seen, response) => {
    if (seen.path.startsWith('/public/token?')) return refresh(seen, response);
    if (valid.has(seen.headers.authorization)) return { body: 'data' };
    provider.refusals++;
    return 403;
  });
  function start() {
    const { access, refresh } = issue();
    const terms = {
      refreshToken: refresh,
      refreshEndpoint: `${plane.url}/public`,
      refreshAudience: audience,
      expiresIn: String(seconds),
    };
    const properties = Object.fromEntries(Object.entries(terms).map(([name, value]) => [AUTH + name, value]));
    return transfer
      .send('start', { dataAddress: dataAddress(`${plane.url}/public`, { authorization: access, ...properties }) })
      .expect(200);
  }
  // It answers a consumer's resumption with a start of its own, which has a new address.
  const onMessage = ({ path }) => void (path.endsWith('/start') && transfer.reaches('STARTED').then(start));
  const transfer = await transferWith(node, 'consumer', { onMessage });
  await transfer.reaches('REQUESTED');
  await start();
  return Object.assign(provider, { transfer, plane, pull: (at = node) => at.operator.get(`${transfer.path}/data`) });
}
