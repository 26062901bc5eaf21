import { type Numeric, numericOf } from '../../../platform/json/digits.js';

/** A stored value has at most 64 characters. */
const MAX_LENGTH = 60;
const NUMBER = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i;

/** Reads a number as firmware prints it, which JSON may not allow: `+21.5`, `007`, `.5`. */
export function printedNumber(text: string): Numeric | undefined {
  const match = text.length <= MAX_LENGTH && NUMBER.exec(text.trim());
  if (!match) return undefined;
  const [, minus = '', whole = '', fraction, exponent = ''] = match;
  return numericOf(`${minus}${whole.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`);
}
