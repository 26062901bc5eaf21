import { objectWith, shape } from '../reply.js';
import { envelope, listOf, type Pids, text } from '../transfers/messages.js';

const STATES = ['REQUESTED', 'OFFERED', 'ACCEPTED', 'AGREED', 'VERIFIED', 'FINALIZED', 'TERMINATED'] as const;

export type State = (typeof STATES)[number];

/** What a consumer may send within a negotiation, apart from another request. */
export const MOVES = {
  acceptance: { path: 'events', type: 'ContractNegotiationEventMessage', fields: { eventType: 'ACCEPTED' } },
  verification: { path: 'agreement/verification', type: 'ContractAgreementVerificationMessage', fields: {} },
  termination: { path: 'termination', type: 'ContractNegotiationTerminationMessage', fields: {} },
} as const;

export type Move = keyof typeof MOVES;

export const EVERY_MOVE = Object.keys(MOVES) as Move[];

export const identified = shape<Pick<Pids, 'providerPid'>>('ContractNegotiation', objectWith({ providerPid: text }));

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

export const finalizedMessage = shape<Pids>(
  'ContractNegotiationEventMessage',
  objectWith({ ...envelope('ContractNegotiationEventMessage'), eventType: { const: 'FINALIZED' } }),
);
