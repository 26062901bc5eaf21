import { Injectable } from '@nestjs/common';
import { AGREEMENT_LISTENER } from '../dataspace/agreements/agreements.js';
import { ProcessServices, ProcessStore } from '../dataspace/processes/process-store.js';
import { above } from '../platform/database/condition.js';
import { Transaction } from '../platform/database/transaction.js';
import { Extends, Extensions } from '../platform/extensions.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { DATA_PLANE } from './data-plane.extension.js';
import { TRANSFER, type TransferState } from './domain/state-machine.js';
import { type NewTransfer, Transfer } from './transfer.table.js';

@Injectable()
@Extends(AGREEMENT_LISTENER)
export class TransferStore extends ProcessStore<TransferState, Transfer> {
  constructor(
    services: ProcessServices,
    private readonly extensions: Extensions,
    private readonly watch: ClockWatch,
  ) {
    super(services, {
      machine: TRANSFER,
      entity: Transfer,
      messageKind: 'dsp',
      changeable: ['providerPid', 'dataAddress'],
    });
  }

  /** Their data stops at that time, and `TransferDeadlines` terminates them. One that has passed its end is not revived. */
  async endsAt(tx: Transaction, agreementId: string, validUntil: number | null): Promise<void> {
    const running = { agreementId, role: 'provider' as const, state: TRANSFER.liveStates };
    for (const unended of [above(this.watch.trusted()), null]) {
      await tx.update(Transfer, { ...running, validUntil: unended }, { validUntil });
    }
  }

  protected eventData({ agreementId, format }: NewTransfer): object {
    return { agreementId, format };
  }

  protected async changed(tx: Transaction, transfer: NewTransfer, entered: TransferState[]): Promise<void> {
    await this.extensions.one(DATA_PLANE)?.changed(tx, transfer, entered);
  }
}
