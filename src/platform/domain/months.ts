import { DateTime } from 'luxon';

/** Calendar months in UTC. A day that the later month lacks becomes its last: 31 January gives 28 or 29 February. */
export function addMonths(instant: number, months: number): number {
  return DateTime.fromMillis(instant, { zone: 'utc' }).plus({ months }).toMillis();
}
