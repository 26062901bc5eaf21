import { randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { mockServer } from './mock-server.js';

/** An OIDC issuer on loopback, with one key at a time. */
export async function mockIssuer(alg) {
  let key;
  const issuer = await mockServer(({ path }) => ({
    body: path === '/keys' ? { keys: [key.jwk] } : { issuer: issuer.url, jwks_uri: issuer.jwksUri },
  }));
  issuer.jwksUri = `${issuer.url}/keys`;
  issuer.rotate = async () => {
    const { publicKey, privateKey } = await generateKeyPair(alg);
    key = { privateKey, jwk: { ...(await exportJWK(publicKey)), kid: randomUUID(), alg } };
  };
  issuer.sign = (claims) =>
    new SignJWT({ iss: issuer.url, exp: Math.floor(Date.now() / 1000) + 600, ...claims })
      .setProtectedHeader({ alg, kid: key.jwk.kid })
      .sign(key.privateKey);
  await issuer.rotate();
  return issuer;
}
