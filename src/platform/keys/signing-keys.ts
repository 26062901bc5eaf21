import { calculateJwkThumbprint, CompactSign, exportJWK, generateKeyPair, type JWTPayload, SignJWT } from 'jose';
import { createPrivateKey, createPublicKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import type { DataFolder } from './data-folder.js';

/**
 * The issuer and audience of the operator's tokens. It is not the node's id, which issues the tokens that go to
 * partners: a partner that sends one of those back can never pass it off as the operator's.
 */
export const OPERATOR_ISSUER = 'urn:waybill:operator';

const FILE = 'keys/tokens.json';
const REVOKED_FILE = 'keys/revoked.json';
const RELOAD_MS = 1000;

interface SigningKey {
  readonly kid: string;
  readonly privateKey: KeyObject;
  readonly publicKey: KeyObject;
}

type StoredKey = JsonWebKey & { kid: string };

/** The keys of the node's JWTs. The first signs, and all verify. A running node follows the file within a second. */
export class SigningKeys {
  private keys: SigningKey[] = [];
  private text = '';
  private readAt = -Infinity;

  private constructor(private readonly folder: DataFolder) {}

  static async open(folder: DataFolder): Promise<SigningKeys> {
    await folder.ensure(FILE, async () => JSON.stringify([await generate()]));
    return new SigningKeys(folder);
  }

  operatorToken(subject: string, scopes: readonly string[], ttlSeconds: number): Promise<string> {
    const claims = { iss: OPERATOR_ISSUER, aud: OPERATOR_ISSUER, sub: subject };
    return this.sign(scopes.length > 0 ? { ...claims, scope: scopes.join(' ') } : claims, ttlSeconds);
  }

  partnerToken(ownId: string, partnerId: string, ttlSeconds: number, header?: object): Promise<string> {
    return this.sign({ iss: ownId, sub: ownId, aud: partnerId }, ttlSeconds, header);
  }

  find(kid: string | undefined): KeyObject | undefined {
    const among = (keys: SigningKey[]): SigningKey | undefined => keys.find((key) => key.kid === kid);
    return (among(this.current()) ?? among(this.current(0)))?.publicKey;
  }

  publicKeys(): JsonWebKey[] {
    return this.current(0).map(({ kid, publicKey }) => ({
      ...publicKey.export({ format: 'jwk' }),
      kid,
      alg: 'ES256',
      use: 'sig',
    }));
  }

  /** They open nothing, but evidence that they have signed is still checked with them. */
  revokedKeys(): JsonWebKey[] {
    const path = this.folder.path(REVOKED_FILE);
    return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as JsonWebKey[]) : [];
  }

  /** Adds a key that signs from now on. With `revoke`, the tokens of all earlier keys stop working. */
  async rotate({ revoke }: { revoke: boolean }): Promise<string> {
    const earlier = this.publicKeys();
    if (revoke) await this.folder.replace(REVOKED_FILE, JSON.stringify([...earlier, ...this.revokedKeys()]));
    const key = await generate();
    await this.folder.replace(FILE, JSON.stringify([key, ...(revoke ? [] : (JSON.parse(this.text) as StoredKey[]))]));
    return key.kid;
  }

  /** `kidPrefix` goes before the key's id, as a DID's keys need it. */
  signClaims(claims: JWTPayload, { typ = 'JWT', kidPrefix = '', header = {} } = {}): Promise<string> {
    const { kid, privateKey } = this.current()[0]!;
    return new SignJWT(claims)
      .setProtectedHeader({ ...header, alg: 'ES256', typ, kid: kidPrefix + kid })
      .sign(privateKey);
  }

  /** A JWS that is no token, with its public key in the header. It is by the key `kid` if that is still held. */
  async signStatement(statement: object, kid?: string): Promise<string> {
    const keys = this.current(0);
    const key = keys.find((candidate) => candidate.kid === kid) ?? keys[0]!;
    return new CompactSign(Buffer.from(JSON.stringify(statement)))
      .setProtectedHeader({ alg: 'ES256', kid: key.kid, jwk: key.publicKey.export({ format: 'jwk' }) })
      .sign(key.privateKey);
  }

  private sign(claims: JWTPayload, ttlSeconds: number, header?: object): Promise<string> {
    const now = Date.now() / 1000;
    return this.signClaims({ ...claims, iat: Math.floor(now), exp: Math.ceil(now) + ttlSeconds }, { header });
  }

  private current(maxAgeMs = RELOAD_MS): SigningKey[] {
    if (performance.now() - this.readAt < maxAgeMs) return this.keys;
    const text = readFileSync(this.folder.path(FILE), 'utf8');
    this.readAt = performance.now();
    if (text !== this.text) {
      this.keys = (JSON.parse(text) as StoredKey[]).map((key) => {
        const privateKey = createPrivateKey({ key, format: 'jwk' });
        return { kid: key.kid, privateKey, publicKey: createPublicKey(privateKey) };
      });
      this.text = text;
    }
    return this.keys;
  }
}

async function generate(): Promise<StoredKey> {
  const { privateKey } = await generateKeyPair('ES256', { extractable: true });
  const key = await exportJWK(privateKey);
  return { ...key, kid: await calculateJwkThumbprint(key) };
}
