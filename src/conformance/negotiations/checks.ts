import type { Check } from '../check.js';
import { expectJsonType, expectRefusal, expectStatus, expectSuccess } from '../reply.js';
import type { Callback } from '../transfers/listener.js';
import { patiently } from '../transfers/poll.js';
import { ensure, setUp, Skip } from '../verdicts.js';
import { agreementMessage, contractNegotiation, finalizedMessage, type Move, negotiationError } from './messages.js';
import type { Negotiation } from './negotiation.js';

/** The provider's agreement. A provider is free to answer otherwise, but then there is nothing to check. */
async function agreement(negotiation: Negotiation): Promise<Callback> {
  await negotiation.open();
  return negotiation.heard('agreement');
}

/** The provider's event after a verification. */
async function finalization(negotiation: Negotiation): Promise<Callback> {
  await bringTo(negotiation, 'AGREED');
  await negotiation.take('verification');
  return negotiation.heard('finalization');
}

async function bringTo(negotiation: Negotiation, state: 'AGREED' | 'FINALIZED' | 'TERMINATED'): Promise<void> {
  if (state === 'AGREED') {
    await agreement(negotiation);
  } else if (state === 'FINALIZED') {
    await finalization(negotiation);
  } else {
    await bringTo(negotiation, 'AGREED');
    await negotiation.take('termination');
  }
  await setUp(() => negotiation.expectState(state));
}

const invalid = (state: 'AGREED' | 'FINALIZED' | 'TERMINATED', moves: Move[]): Check<Negotiation> => ({
  id: `negotiations.invalid-${state.toLowerCase()}`,
  rule: `When ${state}, a consumer's ${moves.join(' or ')} gets 400 with a ContractNegotiationError`,
  async run(negotiation) {
    await bringTo(negotiation, state);
    await negotiation.expectForbidden(moves, state);
  },
});

/** Each is given a negotiation that has not been requested yet. */
export const checks: Check<Negotiation>[] = [
  {
    id: 'negotiations.request',
    rule: 'A request gets 201 with the new ContractNegotiation',
    async run(negotiation) {
      const reply = expectStatus(await negotiation.begin(), 201);
      negotiation.expectPids(contractNegotiation(reply), reply);
    },
  },
  {
    id: 'negotiations.read',
    rule: 'GET gives 200 with the ContractNegotiation',
    async run(negotiation) {
      await negotiation.open();
      const reply = expectStatus(await negotiation.read(), 200);
      negotiation.expectPids(contractNegotiation(reply), reply);
    },
  },
  {
    id: 'negotiations.json',
    rule: 'Replies are application/json',
    async run(negotiation) {
      await negotiation.open();
      expectJsonType(await setUp(async () => expectSuccess(await negotiation.read())));
    },
  },
  {
    id: 'negotiations.malformed',
    rule: 'A malformed request gets a 4xx',
    async run(negotiation) {
      for (const member of ['consumerPid', 'offer', 'callbackAddress']) {
        expectRefusal(await negotiation.begin({ [member]: undefined }), `a request without ${member}`);
      }
    },
  },
  {
    id: 'negotiations.error-body',
    rule: 'An error has no body, or a ContractNegotiationError',
    async run(negotiation) {
      const reply = await setUp(async () => expectRefusal(await negotiation.send('termination'), 'an unknown pid'));
      if (reply.bytes.length > 0) negotiationError(reply);
    },
  },
  {
    id: 'negotiations.unknown',
    rule: 'A negotiation that does not exist gets 404',
    run: (negotiation) => negotiation.expectHidden(),
  },
  {
    id: 'negotiations.unauthorised',
    rule: 'A caller with no token, or a bad one, gets 404',
    async run(negotiation) {
      if (!negotiation.party.settings.token) throw new Skip('the run has no --token to leave out');
      await negotiation.open();
      for (const token of [null, 'not-a-token']) await negotiation.expectHidden(token);
    },
  },
  {
    id: 'negotiations.other-party',
    rule: 'A caller who is no party to the negotiation gets 404',
    async run(negotiation) {
      const { otherToken } = negotiation.party.settings;
      if (!otherToken) throw new Skip('it needs --other-token');
      await negotiation.open();
      await negotiation.expectHidden(otherToken);
    },
  },
  {
    id: 'negotiations.agreement',
    rule: 'The agreement is posted to its path, with both pids, both parties, a timestamp and the dataset',
    async run(negotiation) {
      const callback = await agreement(negotiation);
      negotiation.expectPosted(callback, 'agreement');
      const body = agreementMessage(callback);
      negotiation.expectPids(body, callback);
      const isOnTarget = body.agreement.target === negotiation.offer.target;
      ensure(isOnTarget, `the agreement has another target: ${callback.summary}`);
    },
  },
  {
    id: 'negotiations.verify',
    rule: "A consumer's verification takes AGREED to VERIFIED, with 200",
    async run(negotiation) {
      await bringTo(negotiation, 'AGREED');
      expectStatus(await patiently(() => negotiation.send('verification')), 200);
      await negotiation.expectState('VERIFIED', 'FINALIZED');
    },
  },
  {
    id: 'negotiations.finalized',
    rule: 'The FINALIZED event is posted to its path, and leaves the negotiation FINALIZED',
    async run(negotiation) {
      const callback = await finalization(negotiation);
      negotiation.expectPosted(callback, 'finalization');
      negotiation.expectPids(finalizedMessage(callback), callback);
      await negotiation.expectState('FINALIZED');
    },
  },
  {
    id: 'negotiations.terminate',
    rule: "A consumer's termination takes AGREED to TERMINATED, with 200",
    async run(negotiation) {
      await bringTo(negotiation, 'AGREED');
      expectStatus(await patiently(() => negotiation.send('termination')), 200);
      await negotiation.expectState('TERMINATED');
    },
  },
  invalid('AGREED', ['acceptance']),
  invalid('FINALIZED', ['acceptance', 'termination']),
  invalid('TERMINATED', ['acceptance', 'verification']),
];
