import { Injectable } from '@nestjs/common';
import { isEnding } from '../dataspace/domain/synchroniser.js';
import { type Standing, Steering } from '../dataspace/processes/steering.js';
import type { Actor } from '../platform/audit/audit.js';
import type { Schemas } from '../platform/contract/documents.js';
import type { Transaction } from '../platform/database/transaction.js';
import { TRANSFER, type TransferState } from './domain/state-machine.js';
import { TransferActions } from './management/transfer-actions.js';
import { TransferCourier } from './protocol/transfer.courier.js';
import type { Transfer } from './transfer.table.js';

export type TransferStanding = Standing<TransferState> & Pick<Transfer, 'hold'>;

/** Pull transfers that the node keeps going by itself, as consumer. */
@Injectable()
export class ConsumerTransfers extends Steering<TransferState, Transfer> {
  constructor(
    courier: TransferCourier,
    private readonly actions: TransferActions,
  ) {
    super(courier);
  }

  async request(tx: Transaction, input: Schemas['NewTransfer']): Promise<string> {
    return (await this.actions.requestIn(tx, undefined, input)).id;
  }

  async standing(id: string): Promise<TransferStanding> {
    const [{ hold }, standing] = await this.read(id);
    return { ...standing, hold };
  }

  /** The operator's own start, which lifts this side's hold. */
  async resumeFor(actor: Actor, id: string): Promise<void> {
    await this.actions.move(actor, id, 'STARTED');
  }

  /** Completes a transfer that is started, and terminates any other. */
  async end(tx: Transaction, id: string, code: string, reason: string): Promise<void> {
    const transfer = await this.store.lock(tx, id);
    if (!transfer || isEnding(TRANSFER, transfer)) return;
    const completes =
      transfer.state === 'STARTED' && transfer.pending.length === 0 && transfer.moves < TRANSFER.protocol.maxMoves;
    if (!completes) return this.store.abandon(tx, transfer, code, reason);
    await this.store.change(tx, transfer, (sync) =>
      sync.propose(this.store.draft({ to: 'COMPLETED', code, reason: [reason] })),
    );
  }

  protected mayMove({ hold }: Transfer): boolean {
    return hold === null;
  }
}
