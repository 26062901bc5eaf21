import { createHash } from 'node:crypto';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Rows } from '../../platform/database/rows.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { NamedKey } from './cards.js';
import { PartnerKey } from './partner.table.js';

/** A daily rotation would take over five years to reach it. */
const MOST_KEYS = 2000;

const digestOf = (key: NamedKey | string): string =>
  typeof key === 'string' ? createHash('sha256').update(key).digest('base64url') : key.kid;

export async function unkept<Key extends NamedKey | string>(
  rows: Rows,
  partnerId: string,
  keys: Key[],
): Promise<Key[]> {
  const kept = await rows.findAll(PartnerKey, { partnerId, digest: keys.map(digestOf) }, { only: ['digest'] });
  const seen = new Set(kept.map(({ digest }) => digest));
  return keys.filter((key) => !seen.has(digestOf(key)) && seen.add(digestOf(key)));
}

/** The caller holds the partner's row. */
export async function keepKeys(tx: Transaction, partnerId: string, keys: (NamedKey | string)[]): Promise<void> {
  const room = Math.max(0, MOST_KEYS - (await tx.count(PartnerKey, { partnerId })));
  const added = (await unkept(tx, partnerId, keys)).slice(0, room);
  await tx.insert(
    PartnerKey,
    added.map((content) => ({ partnerId, digest: digestOf(content), content })),
  );
}

export async function keptKeys(rows: Rows, partnerId: string): Promise<Schemas['PartnerKeys']> {
  const all = (await rows.findAll(PartnerKey, { partnerId }, { orderBy: 'serial' })).map(({ content }) => content);
  return {
    keys: all.flatMap((key) => (typeof key === 'string' ? [] : { ...key })),
    notaryKeys: all.filter((key) => typeof key === 'string'),
  };
}
