import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import type { DataFolder } from './data-folder.js';

declare const content: unique symbol;

/** An encrypted `T`. */
export type Sealed<T> = string & { readonly [content]: T };

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Encrypts what must not be readable in the database, under a key that stays in the data folder. */
export class Secrets {
  private readonly cipherKey: Buffer;
  private readonly macKey: Buffer;

  private constructor(master: Buffer) {
    const derive = (purpose: string): Buffer => Buffer.from(hkdfSync('sha256', master, '', purpose, 32));
    this.cipherKey = derive('seal');
    this.macKey = derive('mac');
  }

  static async open(folder: DataFolder): Promise<Secrets> {
    const master = await folder.ensure('keys/secrets.key', () => randomBytes(32).toString('base64'));
    return new Secrets(Buffer.from(master, 'base64'));
  }

  seal<T>(value: T): Sealed<T> {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.cipherKey, nonce);
    const parts = [nonce, cipher.update(JSON.stringify(value)), cipher.final(), cipher.getAuthTag()];
    return Buffer.concat(parts).toString('base64url') as Sealed<T>;
  }

  unseal<T>(sealed: Sealed<T>): T {
    return JSON.parse(this.decrypt(sealed)) as T;
  }

  /** A digest that only this node can make. `purpose` keeps one use from standing in for another. */
  mac(purpose: string, text: string): string {
    return createHmac('sha256', this.macKey).update(`${purpose}\0${text}`).digest('base64url');
  }

  private decrypt(sealed: string): string {
    const bytes = Buffer.from(sealed, 'base64url');
    const nonce = bytes.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv('aes-256-gcm', this.cipherKey, nonce, { authTagLength: TAG_BYTES });
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
  }
}
