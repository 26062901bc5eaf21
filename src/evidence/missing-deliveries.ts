import type { MissingDelivery } from './verdict-shape.js';

const MAX_LISTED = 10_000;

/** Lists the first deliveries, and counts the rest at eight bytes each. What was delivered again counts once. */
export class MissingDeliveries {
  private readonly first = new Map<string, MissingDelivery>();
  private readonly rest: number[] = [];

  add(delivery: MissingDelivery): void {
    const key = `${delivery.docId}${delivery.path ?? ''}`;
    if (this.first.has(key)) return;
    if (this.first.size < MAX_LISTED) this.first.set(key, delivery);
    else this.rest.push(hashOf(key));
  }

  get listed(): MissingDelivery[] {
    return [...this.first.values()];
  }

  get count(): number {
    const sorted = Float64Array.from(this.rest).sort();
    return sorted.reduce((count, hash, index) => count + Number(hash !== sorted[index - 1]), this.first.size);
  }
}

/** 53 bits. A collision makes a count above 10,000 too low by one, and changes no verdict. */
function hashOf(text: string): number {
  let [high, low] = [1, 2];
  for (let index = 0; index < text.length; index++) {
    high = Math.imul(high ^ (high >>> 15) ^ text.charCodeAt(index), 0x9e3779b1);
    low = Math.imul(low ^ (low >>> 13) ^ text.charCodeAt(index), 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
