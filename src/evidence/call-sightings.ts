import type { Schemas } from '#generated/index.js';
import type { ChainLink, WholeLink } from './chain-link.js';
import { describeRequest, type Fact } from './facts.js';

const MAX_SHOWN = 10;

/** A call of an API that had the file as its body. */
export interface Carrier {
  readonly link: ChainLink;
  readonly delivery: Schemas['Delivery'];
}

/** Keeps the calls of an API in which one file took part. An API often gives the same reply to many requests. */
export class CallSightings {
  /** The first call with the file as its body, of those that got a reply if any did. */
  carrier: Carrier | undefined;
  /** One more than is shown, to tell that there are more. */
  private readonly answered = new Map<string, string>();

  constructor(private readonly docId: string) {}

  take({ receipt }: WholeLink, link: ChainLink): void {
    for (const delivery of receipt.deliveries) {
      const { request, docId, complete, at } = delivery;
      if (!request) continue;
      if (request.docId === this.docId && (!this.carrier || (complete && !this.carrier.delivery.complete))) {
        this.carrier = { link, delivery };
      }
      const words = complete && docId === this.docId && describeRequest(request);
      if (!words || this.answered.has(words)) continue;
      if (this.answered.size <= MAX_SHOWN) this.answered.set(words, at);
    }
  }

  /** A sentence to add to the summary, if the file alone does not tell which request it answers. */
  get reservation(): string {
    if (this.answered.size < 2) return '';
    const count = this.answered.size > MAX_SHOWN ? `over ${MAX_SHOWN}` : this.answered.size;
    return ` The same bytes answer ${count} different requests. To prove one that has a body, verify that body.`;
  }

  get facts(): Fact[] {
    return this.answered.size < 2
      ? []
      : [...this.answered].slice(0, MAX_SHOWN).map(([words, at]) => ['answers', `${words}, at ${at}`]);
  }
}
