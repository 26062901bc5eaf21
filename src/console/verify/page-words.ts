import { printable } from '../../evidence/verdict-text.js';

const REWORDINGS: [RegExp, string][] = [
  [/the consumer's key \(--consumer-key\)/, '“Consumer’s keys”'],
  [/the provider's key \(--key\)/, '“Provider’s key”'],
  [/the time authority \(--tsa-ca\)|(?<=for )--tsa-ca/, '“Time authority”'],
  [/the (?:evidence|proof|receipt|stamp) \(--(?:evidence|proof|receipt|stamp)\)/, '“Evidence”'],
  [/Get one with `waybill evidence`/, 'Save one with “Evidence…” on a subscription or an agreement in the console'],
  [/`waybill evidence --dataset`/, 'the evidence of a subscription'],
];

/** A verdict's text, with this page's fields in place of the command's flags. */
export const inPageWords = (text: string): string =>
  REWORDINGS.reduce((said, [phrase, plain]) => said.replace(phrase, plain), printable(text));
