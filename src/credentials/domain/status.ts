import { quote } from '../../platform/refusal.js';
import { itemsOf, objectOf, textsOf } from './claims.js';
import { nameOf, VC11, VC20, type VerifiableCredential } from './credential.js';
import { broken, type Rule } from './rules.js';

const MAX_ENTRIES = 4;

/** The two kinds of list differ in their names, and in a `u` before the bits. */
export const LIST_KINDS = {
  sl2021: { profile: VC11, name: 'StatusList2021', prefix: '' },
  bssl: { profile: VC20, name: 'BitstringStatusList', prefix: 'u' },
} as const;

export type ListKind = keyof typeof LIST_KINDS;

const RULES: Record<string, Rule | undefined> = {
  revocation: 'credential-revoked',
  suspension: 'credential-suspended',
};

export interface StatusEntry {
  readonly url: string;
  readonly index: number;
  readonly purpose: string;
  /** What a set bit means. */
  readonly rule: Rule;
}

/** The entries that can make a credential invalid. One of an unknown kind might, so it is refused. */
export function statusEntries(credential: VerifiableCredential): StatusEntry[] {
  const entries = itemsOf(credential.body.credentialStatus).map(objectOf);
  const unreadable = (why: string): Error => broken('status-list', `${nameOf(credential)} has ${why}`);
  if (entries.length > MAX_ENTRIES) throw unreadable(`more than ${MAX_ENTRIES} status entries`);
  return entries.flatMap(({ type, statusPurpose, statusListIndex, statusListCredential: url, statusSize }) => {
    if (!Object.values(LIST_KINDS).some(({ name }) => textsOf(type).includes(`${name}Entry`))) {
      throw unreadable(`a status of the unknown type ${quote(textsOf(type).join())}`);
    }
    const purpose = String(statusPurpose);
    if (purpose === 'refresh' || purpose === 'message') return [];
    const rule = Object.hasOwn(RULES, purpose) && RULES[purpose];
    if (
      !rule ||
      typeof url !== 'string' ||
      !/^\d{1,10}$/.test(String(statusListIndex)) ||
      Number(statusSize ?? 1) !== 1
    ) {
      throw unreadable('a status entry that cannot be read');
    }
    return { url, index: Number(statusListIndex), purpose, rule };
  });
}

/** Index 0 is the first byte's top bit. */
const maskOf = (index: number): number => 0x80 >> (index % 8);

/** Undefined past the end. */
export function isSet(bits: Uint8Array, index: number): boolean | undefined {
  const byte = bits[Math.floor(index / 8)];
  return byte === undefined ? undefined : (byte & maskOf(index)) !== 0;
}

export function bitsWith(length: number, indexes: number[]): Uint8Array {
  const bits = new Uint8Array(length / 8);
  for (const index of indexes) bits[Math.floor(index / 8)]! |= maskOf(index);
  return bits;
}
