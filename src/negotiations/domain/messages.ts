import type { Schemas } from '#generated/index.js';
import type { Move } from '../../dataspace/domain/move.js';
import { contextFor, inMessage } from '../../dataspace/domain/policy-form.js';
import { CONTEXT, nonEmpty } from '../../dataspace/domain/wire.js';
import type { Policy } from '../../evidence/policy-rules.js';
import type { NegotiationState } from './state-machine.js';

/** The message that asks for each state, and the last segments of the path that it is posted to. */
export const NEGOTIATION_MESSAGES = {
  REQUESTED: { type: 'ContractRequestMessage', path: 'request' },
  OFFERED: { type: 'ContractOfferMessage', path: 'offers' },
  ACCEPTED: { type: 'ContractNegotiationEventMessage', path: 'events' },
  AGREED: { type: 'ContractAgreementMessage', path: 'agreement' },
  VERIFIED: { type: 'ContractAgreementVerificationMessage', path: 'agreement/verification' },
  FINALIZED: { type: 'ContractNegotiationEventMessage', path: 'events' },
  TERMINATED: { type: 'ContractNegotiationTerminationMessage', path: 'termination' },
} as const satisfies Record<NegotiationState, object>;

interface Details {
  readonly state: NegotiationState;
  readonly consumerPid: string | null;
  readonly providerPid: string | null;
  readonly offer: Policy | null;
  readonly agreement: Policy | null;
}

export function negotiationBody({ consumerPid, providerPid, state }: Details): Schemas['ContractNegotiation'] {
  return {
    '@context': CONTEXT,
    '@type': 'ContractNegotiation',
    providerPid: providerPid ?? '',
    consumerPid: consumerPid ?? '',
    state,
  };
}

export function negotiationMessage(
  move: Move<NegotiationState>,
  { consumerPid, providerPid, offer, agreement }: Details,
  callback: string,
): object {
  const head = {
    '@context': CONTEXT,
    '@type': NEGOTIATION_MESSAGES[move.to].type,
    '@id': move.id,
    consumerPid: consumerPid ?? undefined,
    providerPid: providerPid ?? undefined,
  };
  switch (move.to) {
    case 'REQUESTED':
    case 'OFFERED': {
      // The schemas forbid it beside the second pid.
      const callbackAddress = consumerPid === null || providerPid === null ? callback : undefined;
      return { ...head, '@context': contextFor(offer!), offer: inMessage(offer!), callbackAddress };
    }
    case 'AGREED':
      return { ...head, '@context': contextFor(offer!), agreement };
    case 'VERIFIED':
      return head;
    case 'TERMINATED':
      return { ...head, code: move.code, reason: nonEmpty(move.reason) };
    default:
      return { ...head, eventType: move.to };
  }
}
