import { Injectable } from '@nestjs/common';
import type { Schemas } from '../../platform/contract/documents.js';
import { Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { iso } from '../../platform/time/instant.js';
import { isFinal } from '../domain/state-machine.js';
import { RECEIPTS } from '../extension-points.js';
import { TransferStore } from '../transfer-store.js';
import type { NewTransfer } from '../transfer.table.js';

/** The receipts, and the moves, of one page. */
const BUDGET = 10_000;

/** Transfers as the management API shows them. */
@Injectable()
export class TransferViews {
  constructor(
    private readonly store: TransferStore,
    private readonly extensions: Extensions,
    private readonly secrets: Secrets,
  ) {}

  async of(transfer: NewTransfer, recent?: number): Promise<Schemas['Transfer']> {
    return (await this.ofFirst([transfer], recent))[0]!;
  }

  /** As many of them as fit in a page, and at least one. */
  async ofFirst(all: NewTransfer[], recent?: number): Promise<Schemas['Transfer'][]> {
    let moves = 0;
    const fitting = all.filter((transfer, index) => (moves += transfer.moves) <= BUDGET || index === 0);
    const ids = fitting.map(({ id }) => id);
    const outcomes = (await this.extensions.one(RECEIPTS)?.outcomesOf(ids, recent, BUDGET)) ?? ids.map(() => []);
    const transfers = fitting.slice(0, outcomes.length);
    const histories = await this.store.operatorHistories(transfers);
    return transfers.map((transfer, index) => {
      const { id, role, state, consumerPid, providerPid, counterpartyId, agreementId, format, dataAddress } = transfer;
      const confirmations = outcomes[index]!;
      return {
        id,
        role,
        state,
        pending: transfer.pending.map(({ to }) => to),
        hold: (transfer.hold === 'operator' && !isFinal(state)) || undefined,
        consumerPid,
        providerPid,
        counterpartyId,
        agreementId,
        format,
        dataAddress: dataAddress ? this.secrets.unseal(dataAddress) : undefined,
        createdAt: iso(transfer.createdAt),
        endedAt: transfer.endedAt ? iso(transfer.endedAt) : undefined,
        history: histories[index]!,
        receipts: confirmations.map(({ receipt }) => receipt),
        confirmations,
      };
    });
  }
}
