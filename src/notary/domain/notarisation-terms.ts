import type { Schemas } from '#generated/index.js';
import { comparable, isBusinessId, isWebDid } from '../../evidence/party-id.js';
import { iso, parseInstant } from '../../platform/time/instant.js';
import { addMonths } from '../../platform/time/months.js';
import { invalid, quote } from '../../platform/refusal.js';

export type Resource = 'public' | 'private';
export type AccessCode = keyof typeof ACCESS_CODES;

/** Where each `AC_CODE` is posted, and who sees its address in a gazette. */
export const ACCESS_CODES = {
  '0': { resource: 'public', gazetted: 'to all' },
  '1': { resource: 'private', gazetted: 'to all' },
  '2': { resource: 'private', gazetted: 'to those listed' },
  '3': { resource: 'private', gazetted: 'to those listed' },
} as const;

/** What the notary undertakes with one notarisation. */
export interface Terms {
  readonly acCode: AccessCode;
  readonly network: string;
  readonly durability: number;
  /** Comparable, distinct and sorted. */
  readonly restrictList: string[];
}

export const listOf = (ids: readonly string[]): string[] => [...new Set(ids.map(comparable))].sort();

export function termsOf(
  parameters: Schemas['NotarisationParameters'],
  resource: Resource,
  notary: string,
  now: number,
): Terms {
  const durability = Math.ceil(parseInstant('DURABILITY', parameters.DURABILITY));
  const earliest = addMonths(now, 1);
  if (durability < earliest) throw invalid(`DURABILITY must be at least one month ahead: ${iso(earliest)} or later`);

  const restrictList = listOf(parameters.RESTRICT_LIST.map((id, index) => readerId(`RESTRICT_LIST[${index}]`, id)));
  if (comparable(parameters.NETWORK.trim()) !== comparable(notary)) {
    const network = comparable(businessId('NETWORK', parameters.NETWORK));
    if (resource === 'public') throw invalid(`NETWORK must be the notary's own on /public/, which is ${notary}`);
    return { acCode: '3', network, durability, restrictList };
  }

  const allowed = (Object.keys(ACCESS_CODES) as AccessCode[]).filter(
    (code) => ACCESS_CODES[code].resource === resource,
  );
  const acCode = allowed.find((code) => code === parameters.AC_CODE.trim());
  if (!acCode) {
    throw invalid(`AC_CODE must be ${allowed.join(' or ')} on /${resource}/, not ${quote(parameters.AC_CODE)}`);
  }
  return { acCode, network: comparable(notary), durability, restrictList };
}

/** A member of a dataspace is known by its DID. */
export const readerId = (field: string, text: string): string =>
  isWebDid(text.trim()) ? text.trim() : businessId(field, text);

function businessId(field: string, text: string): string {
  if (isBusinessId(text.trim())) return text.trim();
  throw invalid(`${field} ${quote(text)} is not a business identifier of the form urn:<scheme>::<value>`);
}
