import type { Key } from 'openpgp';

const PREFIX = 'Waybill notary ';

export const userIdFor = (id: string): string => PREFIX + id;

/** The ids that a key's holder has put on it, the present one first. Anyone can append a name, but not sign it. */
export async function namesOf(key: Key): Promise<string[]> {
  const names: string[] = [];
  for (const user of key.users) {
    // Without a date, since the verifier's clock says nothing about the key.
    const signed = await user.verify(null as never).catch(() => false);
    const name = user.userID?.userID;
    if (signed && name) names.push(name.startsWith(PREFIX) ? name.slice(PREFIX.length) : name);
  }
  return names;
}
