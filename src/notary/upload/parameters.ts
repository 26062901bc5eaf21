import type { Schemas } from '../../platform/contract/documents.js';
import { decodeText, parseJson } from '../../platform/contract/json.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { invalid, quote } from '../../platform/refusal.js';

export const MAX_PARAMETER_BYTES = 512 * 1024;

const SUBJECT = 'parameters';
const check = checkNamed('notary', 'NotarisationParameters');

/** Reads the part as people save it, and then holds it to the contract. */
export function readParameters(bytes: Buffer): Schemas['NotarisationParameters'] {
  const seen = new Set<string>();
  const onName = (name: string): void => {
    // Whichever of two lists won, somebody would be let in or left out by accident.
    if (seen.has(name.toUpperCase())) throw invalid(`${SUBJECT} names ${quote(name.toUpperCase())} more than once`);
    seen.add(name.toUpperCase());
  };
  const value = parseJson(decodeText(bytes, SUBJECT), SUBJECT, { onName });
  if (!value || typeof value !== 'object' || Array.isArray(value)) return check(value, SUBJECT);

  const named = Object.fromEntries(
    Object.entries<unknown>(value as Record<string, unknown>).map(([name, item]) => [name.toUpperCase(), item]),
  );
  if (typeof named.AC_CODE === 'number') named.AC_CODE = String(named.AC_CODE);
  return check(named, SUBJECT);
}
