import { createHash, createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { CompactSign, compactVerify, EmbeddedJWK } from 'jose';
import { Secrets } from './secrets.js';

/** What precedes an Ed25519 seed in PKCS #8. */
const PKCS8_START = Buffer.from('302e020100300506032b657004220420', 'hex');
const KEY_ID = /^urn:unregistered:waybill::[0-9a-f]{32}$/i;

type StatementType = 'waybill-card' | 'waybill-keys';

const sha256 = (text: string): Buffer => createHash('sha256').update(text).digest();

/** The id that only the holder of this identity key can prove. */
export const idOfKey = (publicKey: string): string =>
  `urn:unregistered:waybill::${sha256(publicKey).toString('hex', 0, 16)}`;

export const isIdOfAKey = (id: string): boolean => KEY_ID.test(id);

/** Rejects unless the key in its header has signed it. Whose key that is, is for the caller to judge. */
export async function openStatement(jws: string, typ: StatementType): Promise<{ signer: string; says: unknown }> {
  const { protectedHeader, payload } = await compactVerify(jws, EmbeddedJWK, { algorithms: ['EdDSA'] });
  if (protectedHeader.typ !== typ) throw new Error(`it is no ${typ}`);
  const signer = Buffer.from(protectedHeader.jwk!.x!, 'base64url').toString('base64url');
  return { signer, says: JSON.parse(Buffer.from(payload).toString()) as unknown };
}

/**
 * The one key that never rotates, and that vouches for the others to partners who joined by a code. It is derived from
 * `keys/secrets.key`, so every replica and every backup has it.
 */
@Injectable()
export class IdentityKey {
  readonly publicKey: string;
  private readonly privateKey: KeyObject;

  constructor(secrets: Secrets) {
    const seed = Buffer.from(secrets.mac('identity key', ''), 'base64url');
    this.privateKey = createPrivateKey({ key: Buffer.concat([PKCS8_START, seed]), format: 'der', type: 'pkcs8' });
    this.publicKey = createPublicKey(this.privateKey).export({ format: 'jwk' }).x!;
  }

  sign(typ: StatementType, statement: object): Promise<string> {
    return new CompactSign(Buffer.from(JSON.stringify(statement)))
      .setProtectedHeader({ alg: 'EdDSA', typ, jwk: { kty: 'OKP', crv: 'Ed25519', x: this.publicKey } })
      .sign(this.privateKey);
  }

  /** The other node shows the same 25 digits. */
  fingerprintWith(otherKey: string): string {
    const digest = sha256([this.publicKey, otherKey].sort().join(' '));
    const group = (index: number): string => String(digest.readUIntBE(index * 6, 6) % 100_000).padStart(5, '0');
    return [0, 1, 2, 3, 4].map(group).join(' ');
  }
}
