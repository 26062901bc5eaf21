import type { Result } from './runner.js';
import { printable } from './text.js';

export const count = (results: readonly Result[], verdict: Result['verdict']): number =>
  results.filter((result) => result.verdict === verdict).length;

export function entryOf({ id, rule, verdict, detail }: Result): string {
  const line = `${verdict.toUpperCase()}  ${id.padEnd(34)} ${rule}`;
  return detail ? `${line}\n      ${printable(detail)}` : line;
}

export function totalsOf(results: readonly Result[]): string {
  const totals = `${count(results, 'pass')} passed, ${count(results, 'fail')} failed, ${count(results, 'skip')} skipped`;
  const errors = count(results, 'error');
  return errors > 0 ? `${totals}; ${errors} of the suites could not run` : totals;
}
