import type { Offer } from '../catalog/messages.js';
import { objectWith, type Received, shape } from '../reply.js';
import { envelope, listOf, type Pids, text } from '../transfers/messages.js';

const STATES = ['REQUESTED', 'OFFERED', 'ACCEPTED', 'AGREED', 'VERIFIED', 'FINALIZED', 'TERMINATED'] as const;

export type State = (typeof STATES)[number];

/** What either side may send within a negotiation. */
export const MOVES = {
  request: { path: 'request', type: 'ContractRequestMessage' },
  offer: { path: 'offers', type: 'ContractOfferMessage' },
  acceptance: { path: 'events', type: 'ContractNegotiationEventMessage' },
  agreement: { path: 'agreement', type: 'ContractAgreementMessage' },
  verification: { path: 'agreement/verification', type: 'ContractAgreementVerificationMessage' },
  finalization: { path: 'events', type: 'ContractNegotiationEventMessage' },
  termination: { path: 'termination', type: 'ContractNegotiationTerminationMessage' },
} as const;

export type Move = keyof typeof MOVES;

/** The part that the runner plays: how it opens a negotiation, and what it sends to one that is hidden from it. */
export const ROLES = {
  consumer: {
    own: 'consumerPid',
    other: 'providerPid',
    opening: 'request',
    moves: ['acceptance', 'verification', 'termination'],
  },
  provider: {
    own: 'providerPid',
    other: 'consumerPid',
    opening: 'offer',
    moves: ['offer', 'agreement', 'finalization', 'termination'],
  },
} as const;

export type Role = keyof typeof ROLES;

export const identified = {
  providerPid: shape<Pids>('ContractNegotiation', objectWith({ providerPid: text })),
  consumerPid: shape<Pids>('ContractNegotiation', objectWith({ consumerPid: text })),
};

export const stated = shape<{ state: State }>('ContractNegotiation', objectWith({ state: { enum: STATES } }));

export const contractNegotiation = shape<Pids>(
  'ContractNegotiation',
  objectWith({ ...envelope('ContractNegotiation'), state: { enum: STATES } }),
);

export const negotiationError = shape<Pids>(
  'ContractNegotiationError',
  objectWith(envelope('ContractNegotiationError'), { code: text, reason: listOf({}) }),
);

export const agreementMessage = shape<Pids & { agreement: { target: string } }>(
  'ContractAgreementMessage',
  objectWith({
    ...envelope('ContractAgreementMessage'),
    agreement: objectWith({
      '@id': text,
      '@type': { const: 'Agreement' },
      target: text,
      assigner: text,
      assignee: text,
      timestamp: text,
    }),
  }),
);

const event = (eventType: string): ((received: Received) => Pids) =>
  shape<Pids>(
    MOVES.acceptance.type,
    objectWith({ ...envelope(MOVES.acceptance.type), eventType: { const: eventType } }),
  );

export const acceptedMessage = event('ACCEPTED');

export const finalizedMessage = event('FINALIZED');

const proposal = (type: string): ((received: Received) => Pids & { offer: Offer }) =>
  shape(type, objectWith({ ...envelope(type), offer: objectWith({ '@id': text, target: text }) }));

export const offerMessage = proposal(MOVES.offer.type);

export const requestMessage = proposal(MOVES.request.type);

export const verificationMessage = shape<Pids>(MOVES.verification.type, objectWith(envelope(MOVES.verification.type)));
