import type { Check } from '../check.js';
import { expectJsonType, expectRefusal, expectStatus, expectSuccess } from '../reply.js';
import type { Callback } from '../transfers/listener.js';
import { patiently } from '../transfers/poll.js';
import { ensure, setUp, Skip } from '../verdicts.js';
import {
  agreementMessage,
  contractNegotiation,
  EVERY_MOVE,
  finalizedMessage,
  type Move,
  negotiationError,
} from './messages.js';
import type { Negotiation } from './negotiation.js';

function expectPosted(callback: Callback, { consumerPid }: Negotiation, last: string): void {
  const path = `/negotiations/${consumerPid}/${last}`;
  const isRight = callback.method === 'POST' && callback.path.replace(/%3A/gi, ':').endsWith(path);
  ensure(isRight, `expected POST ${path}, but ${callback.summary}`);
  expectJsonType(callback);
}

async function expectHidden(negotiation: Negotiation, token?: string | null): Promise<void> {
  expectStatus(await negotiation.read({ token }), 404);
  for (const move of EVERY_MOVE) expectStatus(await negotiation.send(move, { token }), 404);
}

const invalid = (state: 'AGREED' | 'FINALIZED' | 'TERMINATED', moves: Move[]): Check<Negotiation> => ({
  id: `negotiations.invalid-${state.toLowerCase()}`,
  rule: `When ${state}, a consumer's ${moves.join(' or ')} gets 400 with a ContractNegotiationError`,
  async run(negotiation) {
    await negotiation.bringTo(state);
    for (const move of moves) negotiationError(expectStatus(await negotiation.send(move), 400));
    await negotiation.expectState(state);
  },
});

/** Each is given a negotiation that has not been requested yet. */
export const checks: Check<Negotiation>[] = [
  {
    id: 'negotiations.request',
    rule: 'A request gets 201 with the new ContractNegotiation',
    async run(negotiation) {
      const reply = expectStatus(await negotiation.request(), 201);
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
        expectRefusal(await negotiation.request({ [member]: undefined }), `a request without ${member}`);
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
    run: (negotiation) => expectHidden(negotiation),
  },
  {
    id: 'negotiations.unauthorised',
    rule: 'A caller with no token, or a bad one, gets 404',
    async run(negotiation) {
      if (!negotiation.consumer.settings.token) throw new Skip('the run has no --token to leave out');
      await negotiation.open();
      for (const token of [null, 'not-a-token']) await expectHidden(negotiation, token);
    },
  },
  {
    id: 'negotiations.other-party',
    rule: 'A caller who is no party to the negotiation gets 404',
    async run(negotiation) {
      const { otherToken } = negotiation.consumer.settings;
      if (!otherToken) throw new Skip('it needs --other-token');
      await negotiation.open();
      await expectHidden(negotiation, otherToken);
    },
  },
  {
    id: 'negotiations.agreement',
    rule: 'The agreement is posted to its path, with both pids, both parties, a timestamp and the dataset',
    async run(negotiation) {
      const callback = await negotiation.agreement();
      expectPosted(callback, negotiation, 'agreement');
      const body = agreementMessage(callback);
      negotiation.expectPids(body, callback);
      const isOnTarget = body.agreement.target === negotiation.consumer.offer.target;
      ensure(isOnTarget, `the agreement has another target: ${callback.summary}`);
    },
  },
  {
    id: 'negotiations.verify',
    rule: "A consumer's verification takes AGREED to VERIFIED, with 200",
    async run(negotiation) {
      await negotiation.bringTo('AGREED');
      expectStatus(await patiently(() => negotiation.send('verification')), 200);
      await negotiation.expectState('VERIFIED', 'FINALIZED');
    },
  },
  {
    id: 'negotiations.finalized',
    rule: 'The FINALIZED event is posted to its path, and leaves the negotiation FINALIZED',
    async run(negotiation) {
      const callback = await negotiation.finalization();
      expectPosted(callback, negotiation, 'events');
      negotiation.expectPids(finalizedMessage(callback), callback);
      await negotiation.expectState('FINALIZED');
    },
  },
  {
    id: 'negotiations.terminate',
    rule: "A consumer's termination takes AGREED to TERMINATED, with 200",
    async run(negotiation) {
      await negotiation.bringTo('AGREED');
      expectStatus(await patiently(() => negotiation.send('termination')), 200);
      await negotiation.expectState('TERMINATED');
    },
  },
  invalid('AGREED', ['acceptance']),
  invalid('FINALIZED', ['acceptance', 'termination']),
  invalid('TERMINATED', ['acceptance', 'verification']),
];
