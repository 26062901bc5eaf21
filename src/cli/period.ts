import { OperatorError } from '../platform/config/environment.js';
import { iso, parseBound } from '../platform/time/instant.js';

export interface PeriodFlags {
  readonly since?: string;
  readonly until?: string;
}

/** As the API takes it. */
export interface Period {
  readonly from?: string;
  readonly to?: string;
}

/** A month alone, such as 2026-11, stands for its first day. */
export function periodOf({ since, until }: PeriodFlags): Period {
  const read = (flag: string, text: string | undefined): number | undefined =>
    parseBound(flag, text?.trim().replace(/^\d{4}-\d\d?$/, '$&-01'));
  const [from, to] = [read('--since', since), read('--until', until)];
  if ((from ?? -Infinity) >= (to ?? Infinity)) {
    throw new OperatorError(
      '--until must be after --since. It is the first moment that is left out, so for one day give the next.',
    );
  }
  return { from: from === undefined ? undefined : iso(from), to: to === undefined ? undefined : iso(to) };
}

/** With a space before it, unless both ends are open. */
export const inWords = ({ from, to }: Period): string => (from ? ` from ${from}` : '') + (to ? ` before ${to}` : '');
