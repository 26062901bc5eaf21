/** Who holds a part of a pool: one name, or a group's name and then its member's. Names are unique across groups. */
export type Holder = readonly string[];

/**
 * A pool in which nobody may hold more than stays free for the others. One holder gets half of it, a second half of the rest,
 * and so on, so a few who stall cannot use it up. A group is bound like one holder, however many members it has, and a member
 * alone gets a third.
 */
export class Shares {
  private used = 0;
  private readonly held = new Map<string, number>();

  constructor(private readonly capacity: number) {}

  get isFull(): boolean {
    return this.used >= this.capacity;
  }

  /** Whether there was room. A holder gets as much as `assured` even from a full pool. */
  take(holder: Holder, amount: number, assured = 0): boolean {
    const held = holder.reduce((sum, name) => sum + (this.held.get(name) ?? 0), amount);
    // The odd unit is the holder's, so that a pool of one can be used.
    if (held > assured && held > this.capacity - this.used - amount + 1) return false;
    this.add(holder, amount);
    return true;
  }

  release(holder: Holder, amount: number): void {
    this.add(holder, -amount);
  }

  private add(holder: Holder, amount: number): void {
    this.used += amount;
    for (const name of holder) {
      const held = (this.held.get(name) ?? 0) + amount;
      if (held === 0) this.held.delete(name);
      else this.held.set(name, held);
    }
  }
}
