import { Injectable } from '@nestjs/common';
import { isBucketAddress, withoutBucketKeys } from '../../dataspace/domain/bucket-address.js';
import { NegotiatedAgreements } from '../../negotiations/index.js';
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
    private readonly negotiated: NegotiatedAgreements,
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
    const subjects = await this.negotiated.subjectsOf(transfers);
    return transfers.map((transfer, index) => {
      const { id, role, state, consumerPid, providerPid, counterpartyId, agreementId, format } = transfer;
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
        ...subjects[index],
        format,
        dataAddress: this.addressOf(transfer),
        createdAt: iso(transfer.createdAt),
        endedAt: transfer.endedAt ? iso(transfer.endedAt) : undefined,
        history: histories[index]!,
        receipts: confirmations.map(({ receipt }) => receipt),
        confirmations,
      };
    });
  }

  /** A bucket's keys outlast the transfer. Only a provider who moves the data outside Waybill needs to see them. */
  private addressOf({ dataAddress, terms }: NewTransfer): Schemas['DataAddress'] | undefined {
    const address = dataAddress ? this.secrets.unseal(dataAddress) : undefined;
    if (!address || !isBucketAddress(address) || (terms && !this.secrets.unseal(terms).dataset)) return address;
    return withoutBucketKeys(address);
  }
}
