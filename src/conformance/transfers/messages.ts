import { objectWith, shape } from '../reply.js';

const CONTEXT = 'https://w3id.org/dspace/2025/1/context.jsonld';
const STATES = ['REQUESTED', 'STARTED', 'SUSPENDED', 'COMPLETED', 'TERMINATED'] as const;

export type State = (typeof STATES)[number];

/** By the last segment of its path: each message's type, and the state that it leads to. */
export const MOVES = {
  start: { type: 'TransferStartMessage', to: 'STARTED' },
  suspension: { type: 'TransferSuspensionMessage', to: 'SUSPENDED' },
  completion: { type: 'TransferCompletionMessage', to: 'COMPLETED' },
  termination: { type: 'TransferTerminationMessage', to: 'TERMINATED' },
} as const;

export type Move = keyof typeof MOVES;

export const EVERY_MOVE = Object.keys(MOVES) as Move[];

export interface Pids {
  readonly consumerPid: string;
  readonly providerPid: string;
}

export const isFinal = (state: State): boolean => state === 'COMPLETED' || state === 'TERMINATED';

export const message = (type: string, fields: object): object => ({ '@context': [CONTEXT], '@type': type, ...fields });

export const text = { type: 'string' };
export const listOf = (items: object): object => ({ type: 'array', minItems: 1, items });

export const context = { ...listOf(text), contains: { const: CONTEXT } };

export const envelope = (type: string): Record<string, object> => ({
  '@context': context,
  '@type': { const: type },
  consumerPid: text,
  providerPid: text,
});

const property = objectWith({ '@type': { const: 'EndpointProperty' }, name: text, value: text });
const dataAddress = objectWith(
  { '@type': { const: 'DataAddress' }, endpointType: text },
  { endpoint: text, endpointProperties: listOf(property) },
);

export const identified = shape<Pick<Pids, 'providerPid'>>('TransferProcess', objectWith({ providerPid: text }));

export const stated = shape<{ state: State }>('TransferProcess', objectWith({ state: { enum: STATES } }));

export const transferProcess = shape<Pids & { state: State }>(
  'TransferProcess',
  objectWith({ ...envelope('TransferProcess'), state: { enum: STATES } }),
);

export const transferError = shape<Pids>(
  'TransferError',
  objectWith(envelope('TransferError'), { code: text, reason: listOf({}) }),
);

export const startMessage = shape<Pids>(MOVES.start.type, objectWith(envelope(MOVES.start.type), { dataAddress }));
