import { randomUUID } from 'node:crypto';
import type { Check } from '../check.js';
import { expectRefusal, expectStatus } from '../reply.js';
import { patiently } from '../transfers/poll.js';
import { setUp, Skip } from '../verdicts.js';
import { acceptedMessage, contractNegotiation, requestMessage, verificationMessage } from './messages.js';
import { type Negotiation, seems } from './negotiation.js';

/** Each is given a negotiation that has not been offered yet, and that the consumer need not want. */
export const consumerChecks: Check<Negotiation>[] = [
  {
    id: 'negotiations.consumer-offer',
    rule: "A provider's first offer gets 201 with the new ContractNegotiation",
    async run(negotiation) {
      const reply = expectStatus(await negotiation.begin(), 201);
      negotiation.expectPids(contractNegotiation(reply), reply);
    },
  },
  {
    id: 'negotiations.consumer-malformed',
    rule: 'A malformed offer gets a 4xx',
    async run(negotiation) {
      await negotiation.open();
      await negotiation.end();
      for (const member of ['providerPid', 'offer', 'callbackAddress']) {
        const changes = { providerPid: `${member}-${randomUUID()}`, [member]: undefined };
        expectRefusal(await negotiation.begin(changes), `an offer without ${member}`);
      }
    },
  },
  {
    id: 'negotiations.consumer-hidden',
    rule: 'A consumer answers 404 for an unknown negotiation, and to anyone but its provider',
    async run(negotiation) {
      await negotiation.expectHidden();
      await negotiation.open();
      const { token, otherToken } = negotiation.party.settings;
      for (const stranger of token ? [null, otherToken || 'not-a-token'] : []) await negotiation.expectHidden(stranger);
    },
  },
  {
    id: 'negotiations.consumer-invalid',
    rule: "Before any agreement, a provider's FINALIZED event gets 400 with a ContractNegotiationError",
    async run(negotiation) {
      await negotiation.open();
      await negotiation.expectForbidden(['finalization'], 'OFFERED', 'REQUESTED', 'ACCEPTED', 'TERMINATED');
    },
  },
  {
    id: 'negotiations.consumer-terminate',
    rule: "A provider's termination takes OFFERED to TERMINATED, with 200",
    async run(negotiation) {
      await negotiation.open();
      await setUp(() => negotiation.expectState('OFFERED', 'REQUESTED', 'ACCEPTED'));
      expectStatus(await patiently(() => negotiation.send('termination')), 200);
      await negotiation.expectState('TERMINATED');
    },
  },
];

/** Leaves the negotiation ACCEPTED or REQUESTED, on the terms that the consumer wants. */
async function expectAnswer(negotiation: Negotiation): Promise<void> {
  await negotiation.open();
  const callback = await negotiation.heard('acceptance', 'request');
  const isRequest = seems(callback, 'request');
  negotiation.expectPosted(callback, isRequest ? 'request' : 'acceptance');
  negotiation.expectPids((isRequest ? requestMessage : acceptedMessage)(callback), callback);
  if (isRequest) negotiation.offer = requestMessage(callback).offer;
  await negotiation.expectState(isRequest ? 'REQUESTED' : 'ACCEPTED');
}

async function bringToAgreeable(negotiation: Negotiation): Promise<void> {
  const { providerId, consumerId } = negotiation.party.settings;
  if (!providerId || !consumerId) {
    throw new Skip('an agreement names its parties: give --provider-id and --consumer-id');
  }
  await setUp(() => expectAnswer(negotiation));
  negotiation.offer = { ...negotiation.offer, assigner: providerId, assignee: consumerId };
}

/** Each is given a negotiation that has not been offered yet, for a dataset that the consumer wants. */
export const willingConsumerChecks: Check<Negotiation>[] = [
  {
    id: 'negotiations.consumer-answer',
    rule: "A consumer's acceptance or counter-request is posted to its path, with both pids",
    run: expectAnswer,
  },
  {
    id: 'negotiations.consumer-verify',
    rule: 'An agreement gets 200, and the verification is posted to its path, with both pids',
    async run(negotiation) {
      await bringToAgreeable(negotiation);
      expectStatus(await patiently(() => negotiation.send('agreement')), 200);
      const callback = await negotiation.heard('verification');
      negotiation.expectPosted(callback, 'verification');
      negotiation.expectPids(verificationMessage(callback), callback);
    },
  },
  {
    id: 'negotiations.consumer-finalize',
    rule: "A provider's FINALIZED event takes VERIFIED to FINALIZED, with 200",
    async run(negotiation) {
      await bringToAgreeable(negotiation);
      await negotiation.take('agreement');
      await negotiation.heard('verification');
      await setUp(() => negotiation.expectState('VERIFIED'));
      expectStatus(await patiently(() => negotiation.send('finalization')), 200);
      await negotiation.expectState('FINALIZED');
    },
  },
];
