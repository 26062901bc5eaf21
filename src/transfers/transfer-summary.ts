import { stepOf } from '../dataspace/domain/move.js';
import { isPush } from './domain/formats.js';
import { isFinal, isFlowing, type TransferState } from './domain/state-machine.js';
import type { NewTransfer } from './transfer.table.js';

type Party = 'counterpartyId' | 'peerAddress' | 'peerGaveAddress';
type Request = 'consumerPid' | 'providerPid' | 'agreementId' | 'format' | 'dataAddress' | 'terms' | 'validUntil';

/** A transfer as other modules see it. It has nothing of how the two sides keep in step. */
export interface TransferSummary extends Readonly<
  Pick<NewTransfer, 'id' | 'role' | 'state' | 'createdAt' | 'byMember' | 'refresh' | Party | Request>
> {
  readonly isPush: boolean;
  readonly ended: boolean;
  /** It is started, and nothing is about to stop it. Its agreement may have run out all the same. */
  readonly flowing: boolean;
  /** This side's move that the other side has yet to answer. */
  readonly unanswered?: { readonly to: TransferState; readonly step: number | undefined };
}

export function summaryOf(transfer: NewTransfer): TransferSummary {
  const { id, role, state, createdAt, counterpartyId, peerAddress, peerGaveAddress } = transfer;
  const { consumerPid, providerPid, agreementId, format, dataAddress, terms, validUntil, byMember, refresh } = transfer;
  const [move] = transfer.pending;
  return {
    id,
    role,
    state,
    createdAt,
    counterpartyId,
    peerAddress,
    peerGaveAddress,
    consumerPid,
    providerPid,
    agreementId,
    format,
    dataAddress,
    terms,
    validUntil,
    byMember,
    refresh,
    isPush: isPush(format),
    ended: isFinal(state),
    flowing: isFlowing(transfer),
    unanswered: move && { to: move.to, step: stepOf(move) },
  };
}
