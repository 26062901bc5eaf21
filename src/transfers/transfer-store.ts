import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { Agreement } from '../dataspace/agreements/agreement.table.js';
import { AGREEMENT_LISTENER, Agreements } from '../dataspace/agreements/agreements.js';
import { ProcessServices, ProcessStore } from '../dataspace/processes/process-store.js';
import type { Actor } from '../platform/audit/audit.js';
import { REFUSAL_LISTENER } from '../platform/auth/caller.js';
import { above } from '../platform/database/condition.js';
import { Transaction } from '../platform/database/transaction.js';
import { LAST_INSTANT } from '../platform/time/instant.js';
import { Extends, Extensions } from '../platform/extensions.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { isFlowing, TRANSFER, type TransferState } from './domain/state-machine.js';
import { RECEIPTS, TRANSFER_LISTENER } from './extension-points.js';
import { summaryOf } from './transfer-summary.js';
import { type NewTransfer, Transfer } from './transfer.table.js';

@Injectable()
@Extends(REFUSAL_LISTENER)
@Extends(AGREEMENT_LISTENER)
export class TransferStore extends ProcessStore<TransferState, Transfer> {
  constructor(
    services: ProcessServices,
    private readonly extensions: Extensions,
    private readonly watch: ClockWatch,
    private readonly agreements: Agreements,
  ) {
    super(services, {
      machine: TRANSFER,
      entity: Transfer,
      messageKind: 'dsp',
      changeable: ['providerPid', 'dataAddress', 'hold', 'byMember', 'credentialId', 'refresh'],
    });
  }

  /** Their data stops at that time, and `TransferDeadlines` terminates them. One that has passed its end is not revived. */
  async endsAt(
    tx: Transaction,
    { id, consumerId, providerId, negotiated }: Agreement,
    validUntil: number | null,
  ): Promise<void> {
    // A negotiated agreement is only ever shortened, and its policy may have given a transfer an earlier end.
    const after = Math.max(this.watch.trusted(), negotiated ? (validUntil ?? LAST_INSTANT) : 0);
    const sides = [
      { role: 'provider', counterpartyId: consumerId } as const,
      { role: 'consumer', counterpartyId: providerId ?? [] } as const,
    ];
    for (const running of sides.map((side) => ({ ...side, agreementId: id, state: TRANSFER.liveStates }))) {
      for (const unended of [above(after), null]) {
        await tx.update(Transfer, { ...running, validUntil: unended }, { validUntil });
      }
    }
  }

  /** A transfer whose completion is on the wire cannot be terminated, but its data stops all the same. */
  override async abandon(tx: Transaction, transfer: Transfer, code: string, reason: string): Promise<void> {
    if (transfer.pending.length > 0 && isFlowing(transfer)) {
      await this.change(tx, transfer, () => (transfer.hold = 'operator'));
    }
    await super.abandon(tx, transfer, code, reason);
  }

  override async retry(actor: Actor, id: string): Promise<Schemas['Retried']> {
    const { retried } = await super.retry(actor, id);
    return {
      retried: retried + ((await this.extensions.one(RECEIPTS)?.retry(summaryOf((await this.find(id))!))) ?? 0),
    };
  }

  protected eventData({ agreementId, format }: NewTransfer): object {
    return { agreementId, format };
  }

  protected async changed(tx: Transaction, transfer: NewTransfer, entered: TransferState[]): Promise<void> {
    const record = summaryOf(transfer);
    for (const listener of this.extensions.all(TRANSFER_LISTENER)) await listener.changed(tx, record, entered);
    if (entered.includes('TERMINATED') && transfer.providerPid === null) {
      await this.agreements.doubt(tx, transfer.agreementId, transfer.counterpartyId);
    }
  }
}
