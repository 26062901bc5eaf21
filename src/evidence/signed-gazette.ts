import { createMessage, type Key, readKey, readSignature, verify } from 'openpgp';
import { attempt, BrokenLink } from './broken-link.js';
import { bytesOf } from './bytes.js';
import type { Proof } from './gazette-format.js';
import { PROTOCOL } from './gazette-format.js';

/** All that a notary signs of a gazette: `proof.json` and `proof.sig`. */
export interface SignedGazette {
  readonly proof: string;
  readonly signature: string;
}

/** `proof.json`, with its signature unchecked. */
export const proofIn = (text: string): Promise<Proof> =>
  attempt('proof.json', () => ({ ...(JSON.parse(text) as Proof) }));

/** The key that a gazette says it is signed with. Nothing vouches for it. */
export const keyIn = ({ pub_key: armoredKey }: Proof): Promise<Key> =>
  attempt('proof.json', () => readKey({ armoredKey }));

/** Without a key, it checks only that the gazette is signed with the one that it names. */
export async function readSigned({ proof: text, signature }: SignedGazette, key?: Key): Promise<Proof> {
  const proof = await proofIn(text);
  const named = await keyIn(proof);
  if (key && named.getFingerprint() !== key.getFingerprint()) {
    throw new BrokenLink('key', `the proof is by the key ${named.getFingerprint()}, not by ${key.getFingerprint()}`);
  }
  await attempt('signature', () => checkSignature(text, signature, key ?? named));
  if (proof.protocol !== PROTOCOL) throw new BrokenLink('proof.json', `its protocol is not ${PROTOCOL}`);
  return proof;
}

/** Throws unless `armoredSignature` is the key's detached signature of the text. */
export async function checkSignature(text: string, armoredSignature: string, key: Key): Promise<void> {
  const { signatures } = await verify({
    message: await createMessage({ binary: bytesOf(text) }),
    signature: await readSignature({ armoredSignature }),
    verificationKeys: key,
    // A signature does not stop being one because the verifier's clock is behind.
    date: null,
  });
  if (!(await signatures[0]?.verified)) throw new Error('there is none');
}
