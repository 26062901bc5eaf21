/** The time that business rules see. Leases, back-off and tokens follow the machine's time, whatever this says. */
export class Clock {
  now(): number {
    return Date.now();
  }
}
