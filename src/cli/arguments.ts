import { InvalidArgumentError } from 'commander';
import { MAX_ID_LENGTH } from '../platform/auth/caller.js';

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

/** For an option that can be given several times. */
export const repeated =
  (parse: (text: string) => string = String) =>
  (text: string, earlier: string[] = []): string[] => [...earlier, parse(text)];

export function identifier(text: string): string {
  if (text === '' || text.length > MAX_ID_LENGTH) {
    throw new InvalidArgumentError(`It must have 1 to ${MAX_ID_LENGTH} characters.`);
  }
  return text;
}
