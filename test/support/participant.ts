import { constants, generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { decodeJwt } from 'jose';
import { mockServer } from './mock-server.js';
import { prepareNode } from './node.js';

export const DCP_CONTEXT = ['https://w3id.org/dspace-dcp/v1.0/dcp.jsonld'];
export const scopeOf = (type) => `org.eclipse.dspace.dcp.vc.type:${type}:read`;
export const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;

const P1363 = { dsaEncoding: 'ieee-p1363' };
const RSA = ['rsa', { modulusLength: 2048 }];
const ALGORITHMS = {
  ES256: [['ec', { namedCurve: 'P-256' }], 'sha256', P1363],
  ES384: [['ec', { namedCurve: 'P-384' }], 'sha384', P1363],
  ES512: [['ec', { namedCurve: 'P-521' }], 'sha512', P1363],
  ES256K: [['ec', { namedCurve: 'secp256k1' }], 'sha256', P1363],
  EdDSA: [['ed25519'], null],
  Ed25519: [['ed25519'], null],
  Ed448: [['ed448'], null],
  RS256: [RSA, 'sha256'],
  RS384: [RSA, 'sha384'],
  PS512: [RSA, 'sha512', { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 64 }],
  PS256: [RSA, 'sha256', { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 }],
};

const encoded = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** A party with a did:web document and a wallet on a loopback server. A test may change any of its fields at any time. */
export async function participant({ alg = 'ES256' } = {}) {
  const server = await mockServer((seen, response) => (party.routes[seen.path] ?? (() => 404))(seen, response));
  const did = `did:web:127.0.0.1%3A${server.port}`;
  const [keyType, digest, options] = ALGORITHMS[alg];
  const party = {
    did,
    server,
    credentials: [],
    document: {
      id: did,
      verificationMethod: [],
      service: ['CredentialService', 'IssuerService'].map((type) => ({ type, serviceEndpoint: server.url })),
    },
    routes: {
      '/.well-known/did.json': () => ({ body: party.document }),
      '/presentations/query': ({ headers }) => {
        const { iss } = decodeJwt(headers.authorization.slice('Bearer '.length));
        return { body: { presentation: [party.present(iss)] } };
      },
    },
    seen: (path) => server.requests.filter((request) => request.path === path),

    newKey() {
      const { publicKey, privateKey } = generateKeyPairSync(...keyType);
      Object.assign(party, { privateKey, kid: `${did}#${randomUUID()}` });
      party.document.verificationMethod.push({ id: party.kid, publicKeyJwk: publicKey.export({ format: 'jwk' }) });
    },
    sign(claims, header) {
      const content = `${encoded({ alg, kid: party.kid, ...header })}.${encoded(claims)}`;
      return `${content}.${sign(digest, Buffer.from(content), { key: party.privateKey, ...options }).toString('base64url')}`;
    },
    token: (aud, claims, header) =>
      party.sign(
        { iss: did, sub: did, aud, jti: randomUUID(), exp: inSeconds(300), token: 'a grant', ...claims },
        header,
      ),
    present: (aud, claims) => party.sign({ iss: did, aud, vp: { verifiableCredential: party.credentials }, ...claims }),

    /** `fields` go into the credential. In version 2.0 it has no claims of the JWT's own, as IdentityHub's have none. */
    issue(subject, { version = '1.1', type = 'MembershipCredential', ...fields } = {}) {
      const vc = {
        type: ['VerifiableCredential', type].flat(),
        issuer: did,
        credentialSubject: { id: subject },
        ...fields,
      };
      return party.sign(version === '2.0' ? vc : { iss: did, vc });
    },

    /** Publishes a list whose bytes are `bits`, and gives the `credentialStatus` for an index in it. */
    statusList(bits, { kind = 'StatusList2021', purpose = 'revocation', signer = party, ...fields } = {}) {
      const path = `/lists/${randomUUID()}`;
      const packed = gzipSync(Buffer.from(bits));
      const encodedList = kind === 'StatusList2021' ? packed.toString('base64') : `u${packed.toString('base64url')}`;
      const list = { type: `${kind}Credential`, credentialSubject: { statusPurpose: purpose, encodedList }, ...fields };
      party.routes[path] = () => ({ body: signer ? signer.issue('', list) : { issuer: did, ...list } });
      return (statusListIndex, statusPurpose = purpose) => ({
        type: `${kind}Entry`,
        statusPurpose,
        statusListIndex,
        statusListCredential: server.url + path,
      });
    },
  };
  party.newKey();
  return party;
}

export const trusting = (did, types = ['MembershipCredential']) => JSON.stringify([{ id: did, types }]);

/** A node whose id is the DID of its own address. `env` may be a function of that DID. */
export async function didNode(env = {}, { path = '', plain = false, ...options } = {}) {
  const node = await prepareNode({ migrated: true, ...options, env: plain ? { WAYBILL_TLS: 'off' } : {} });
  node.id = `did:web:localhost%3A${node.port}${path}`;
  return node.start({ WAYBILL_ID: node.id, ...(typeof env === 'function' ? env(node.id) : env) });
}
