/** Calendar months in UTC. A day that the later month lacks becomes its last: 31 January gives 28 or 29 February. */
export function addMonths(instant: number, months: number): number {
  const date = new Date(instant);
  const day = date.getUTCDate();
  // Day 0 of a month is the last day of the one before.
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}
