import { decodeJwt } from 'jose';
import { call } from './call.js';
import { startRuntime, webContexts } from './runtime.js';

const KEYS = {
  ES256: { algorithm: 'EC', curve: 'secp256r1' },
  EdDSA: { algorithm: 'EdDSA', curve: 'Ed25519' },
};

/** IdentityHub keeps a credential's JWT beside its own model of it, which it does not work out by itself. */
function container(jwt) {
  const { id, type, issuer, issuanceDate, expirationDate, credentialSubject } = decodeJwt(jwt).vc;
  return {
    format: 'VC1_0_JWT',
    rawVc: jwt,
    credential: {
      id,
      type,
      issuer: { id: issuer },
      issuanceDate,
      expirationDate,
      credentialSubject: [credentialSubject],
    },
  };
}

/** One IdentityHub is the wallet of any number of participants. */
export async function startIdentityHub({ settings = {}, ...options } = {}) {
  const { urls, settings: ports } = await webContexts(
    {
      default: '/api',
      identity: '/api/identity',
      credentials: '/api/credentials',
      sts: '/api/sts',
      did: '',
      version: '/api/version',
    },
    options,
  );
  const runtime = await startRuntime('wallet', { ...ports, ...settings }, options);
  const [, apiKey] = /Administrator's key: (\S+)/.exec(runtime.log());
  const post = (path, body) => call(`${urls.identity}/v1alpha/participants${path}`, body, { 'x-api-key': apiKey });
  const inPath = (did) => Buffer.from(did).toString('base64');

  return {
    ...runtime,

    /** Publishes a DID document under `name`, and opens an account at the token service. */
    async createParticipant(name, { algorithm = 'ES256' } = {}) {
      const did = `did:web:${encodeURIComponent(new URL(urls.did).host)}:${name}`;
      const credentialService = `${urls.credentials}/v1/participants/${inPath(did)}`;
      const { clientId, clientSecret } = await post('', {
        participantContextId: did,
        did,
        active: true,
        serviceEndpoints: [{ id: `${did}#credentials`, type: 'CredentialService', serviceEndpoint: credentialService }],
        key: { keyId: `${did}#key-1`, privateKeyAlias: `${name}-key-1`, keyGeneratorParams: KEYS[algorithm] },
      });
      return { did, tokenUrl: `${urls.sts}/token`, clientId, clientSecret, credentialService };
    },

    storeCredential: (did, jwt) =>
      post(`/${inPath(did)}/credentials`, { participantContextId: did, verifiableCredentialContainer: container(jwt) }),
  };
}
