import type { Result } from './runner.js';
import { printable } from './text.js';

export const count = (results: readonly Result[], verdict: Result['verdict']): number =>
  results.filter((result) => result.verdict === verdict).length;

export const lineOf = ({ id, rule }: Pick<Result, 'id' | 'rule'>): string => `${id.padEnd(34)} ${rule}`;

export function entryOf(result: Result): string {
  const line = `${result.verdict.toUpperCase()}  ${lineOf(result)}`;
  return result.detail ? `${line}\n      ${printable(result.detail)}` : line;
}

export function totalsOf(results: readonly Result[]): string {
  const totals = `${count(results, 'pass')} passed, ${count(results, 'fail')} failed, ${count(results, 'skip')} skipped`;
  const errors = count(results, 'error');
  return errors > 0 ? `${totals}; ${errors} of the suites could not run` : totals;
}
