import type { Check } from '../check.js';
import { expectStatus } from '../reply.js';
import type { Callback } from '../transfers/listener.js';
import { patiently } from '../transfers/poll.js';
import { ensure, setUp } from '../verdicts.js';
import { offerMessage } from './messages.js';
import type { Negotiation } from './negotiation.js';

async function counterOffer(negotiation: Negotiation): Promise<Callback> {
  await negotiation.open();
  return negotiation.heard('offer');
}

async function bringToOffered(negotiation: Negotiation): Promise<void> {
  await counterOffer(negotiation);
  await setUp(() => negotiation.expectState('OFFERED'));
}

/** Each is given a negotiation that has not been requested yet, for a dataset on which the provider bargains. */
export const counterOffers: Check<Negotiation>[] = [
  {
    id: 'negotiations.counter-offer',
    rule: "A provider's counter-offer is posted to its path, with both pids and the dataset, and leaves it OFFERED",
    async run(negotiation) {
      const callback = await counterOffer(negotiation);
      negotiation.expectPosted(callback, 'offer');
      const body = offerMessage(callback);
      negotiation.expectPids(body, callback);
      ensure(body.offer.target === negotiation.offer.target, `the offer has another target: ${callback.summary}`);
      await negotiation.expectState('OFFERED');
    },
  },
  {
    id: 'negotiations.counter-request',
    rule: "When OFFERED, a consumer's further request gets 200",
    async run(negotiation) {
      await bringToOffered(negotiation);
      expectStatus(await patiently(() => negotiation.send('request')), 200);
      await negotiation.expectState('REQUESTED', 'OFFERED', 'AGREED');
    },
  },
  {
    id: 'negotiations.accept',
    rule: "A consumer's acceptance takes OFFERED to ACCEPTED, with 200",
    async run(negotiation) {
      await bringToOffered(negotiation);
      expectStatus(await patiently(() => negotiation.send('acceptance')), 200);
      await negotiation.expectState('ACCEPTED', 'AGREED');
    },
  },
  {
    id: 'negotiations.invalid-offered',
    rule: "When OFFERED, a consumer's verification gets 400 with a ContractNegotiationError",
    async run(negotiation) {
      await bringToOffered(negotiation);
      await negotiation.expectForbidden(['verification'], 'OFFERED');
    },
  },
];
