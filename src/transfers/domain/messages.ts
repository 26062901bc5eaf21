import type { Schemas } from '#generated/index.js';
import type { Move } from '../../dataspace/domain/move.js';
import { CONTEXT, nonEmpty } from '../../dataspace/domain/wire.js';
import type { TransferState } from './state-machine.js';

export type DataAddress = Schemas['DataAddress'];

/** The message that asks for each state, and the last segment of the path that it is posted to. */
export const MESSAGES = {
  REQUESTED: { type: 'TransferRequestMessage', path: 'request' },
  STARTED: { type: 'TransferStartMessage', path: 'start' },
  SUSPENDED: { type: 'TransferSuspensionMessage', path: 'suspension' },
  COMPLETED: { type: 'TransferCompletionMessage', path: 'completion' },
  TERMINATED: { type: 'TransferTerminationMessage', path: 'termination' },
} as const satisfies Record<TransferState, object>;

export interface Pids {
  readonly consumerPid: string;
  readonly providerPid: string | null;
}

export function processBody({
  consumerPid,
  providerPid,
  state,
}: Pids & { state: TransferState }): Schemas['TransferProcess'] {
  return { '@context': CONTEXT, '@type': 'TransferProcess', providerPid: providerPid ?? '', consumerPid, state };
}

interface Details extends Pids {
  readonly agreementId: string;
  readonly format: string;
  readonly callbackAddress: string;
  readonly dataAddress: DataAddress | undefined;
}

export function messageBody(move: Move<TransferState>, details: Details): object {
  const { consumerPid, providerPid, agreementId, format, callbackAddress } = details;
  const head = { '@context': CONTEXT, '@type': MESSAGES[move.to].type, '@id': move.id, consumerPid };
  const dataAddress = details.dataAddress && {
    ...details.dataAddress,
    endpointProperties: nonEmpty(details.dataAddress.endpointProperties),
  };
  switch (move.to) {
    case 'REQUESTED':
      return { ...head, agreementId, format, callbackAddress, dataAddress };
    case 'STARTED':
      return { ...head, providerPid, dataAddress };
    case 'COMPLETED':
      return { ...head, providerPid };
    default:
      return { ...head, providerPid, code: move.code, reason: nonEmpty(move.reason) };
  }
}
