import { existsSync } from 'node:fs';
import { readKey } from 'openpgp';
import { dataspace } from '../../dataspace/dataspace.module.js';
import { keptKeys } from '../../dataspace/partners/kept-keys.js';
import { BrokenLink } from '../../evidence/broken-link.js';
import { PART, receiptIdIn } from '../../evidence/bundle-format.js';
import { BundleIndex } from '../../evidence/bundle-index.js';
import type { ByteSource } from '../../evidence/byte-source.js';
import { bytesOf } from '../../evidence/bytes.js';
import { keyFileIn } from '../../evidence/consumer-keys.js';
import { NotaryKey } from '../../notary/gazette/notary-key.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { SigningKeys } from '../../platform/keys/signing-keys.js';
import { openDatabase } from '../../platform/node.js';
import { localNode } from '../local-node.js';

type Parties = Pick<Schemas['Receipt'], 'providerId' | 'consumerId'>;

/** The keys of a bundle's parties that the local node has: its own, and those that came with a join. */
export async function keptKeysFor(bundle: ByteSource): Promise<{ key: Uint8Array; consumerKey: Uint8Array[] }> {
  const { providerId, consumerId, providerKey, consumerKeys } = await claimsOf(bundle);
  const [{ notaryKeys }, { keys }] = [await keysOf(providerId), await keysOf(consumerId)];
  if (notaryKeys.length === 0) {
    throw new BrokenLink(
      'key',
      `this node has not joined ${providerId} by a code, so give its notary's key with --key`,
    );
  }
  const wanted = await fingerprintOf(providerKey);
  const fingerprints = await Promise.all(notaryKeys.map(fingerprintOf));
  // Of one key, the last copy bears all its ids.
  const key = notaryKeys[fingerprints.lastIndexOf(wanted)] ?? notaryKeys[0]!;
  // A key that an earlier release revoked is not kept.
  const hasAll = keys.length > 0 && consumerKeys.every(({ x }) => keys.some((kept) => kept.x === x));
  return { key: bytesOf(key), consumerKey: hasAll ? [bytesOf(JSON.stringify({ keys }))] : [] };
}

const fingerprintOf = (armoredKey: string): Promise<string> =>
  readKey({ armoredKey }).then(
    (key) => key.getFingerprint(),
    () => '',
  );

/** They only say which keys to take. The verifier then holds every receipt to those. */
async function claimsOf(
  bundle: ByteSource,
): Promise<Parties & { providerKey: string; consumerKeys: { x?: string }[] }> {
  try {
    const index = await BundleIndex.of(bundle);
    const { providerId, consumerId } = JSON.parse(await index.text(index.names.find(receiptIdIn)!)) as Parties;
    const text = async (name: string): Promise<string> => (index.has(name) ? index.text(name) : '');
    const consumerKeys = await text(PART.consumerKeys)
      .then((set) => keyFileIn(set).keys)
      .catch(() => []);
    return {
      providerId: String(providerId),
      consumerId: String(consumerId),
      providerKey: await text(PART.providerKey),
      consumerKeys,
    };
  } catch (error) {
    throw error instanceof BrokenLink ? error : new BrokenLink('bundle', 'it is not a whole evidence bundle');
  }
}

async function keysOf(id: string): Promise<Schemas['PartnerKeys']> {
  const { env, settings, folder } = localNode();
  if (!existsSync(folder.path('keys', 'notary.asc'))) {
    throw new BrokenLink(
      'key',
      `there is no node in ${folder.root}, so run this where the files were fetched, or give the notary's key with --key`,
    );
  }
  if (id === settings.id) {
    const [notary, signing] = [await NotaryKey.open(folder, id), await SigningKeys.open(folder)];
    return { notaryKeys: [notary.armoured], keys: [...signing.publicKeys(), ...signing.revokedKeys()] };
  }
  const database = await openDatabase([dataspace], env, settings);
  try {
    return await keptKeys(database, id);
  } finally {
    await database.close();
  }
}
