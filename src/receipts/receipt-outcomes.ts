import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { Database } from '../platform/database/database.js';
import { PRIMARY_KEY } from '../platform/database/rows.js';
import { TransferPort } from '../transfers/index.js';
import { IN_ORDER, OUTCOME_COLUMNS, outcomeView, Receipt } from './tables/receipt.table.js';

type Outcomes = Schemas['ReceiptOutcome'][];

/** Most pages are of transfers with a receipt or two, and one query reads them all. */
const FEW = 1000;

/** What became of receipts, for the operator's lists. */
@Injectable()
export class ReceiptOutcomes {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
  ) {}

  /** See `RECEIPTS`. */
  async of(transferIds: string[], recent: number | undefined, budget: number): Promise<Outcomes[]> {
    const options = { index: PRIMARY_KEY, orderBy: ['transferId', 'sequence'], limit: FEW } as const;
    const only = ['transferId', ...OUTCOME_COLUMNS] as const;
    const rows =
      transferIds.length > 1 &&
      (await this.database.findAll(Receipt, { transferId: transferIds }, { ...options, only }));
    if (rows && rows.length < FEW) {
      const lists = new Map<string, Outcomes>(transferIds.map((id) => [id, []]));
      for (const row of rows) lists.get(row.transferId)!.push(outcomeView(row));
      return [...lists.values()].map((list) => list.slice(Math.max(0, list.length - (recent ?? Infinity))));
    }

    const lists: Outcomes[] = [];
    for (const transferId of transferIds) {
      budget -= Math.min(recent ?? Infinity, await this.span(transferId));
      if (budget < 0 && lists.length > 0) break;
      const newest = { ...IN_ORDER, descending: true, limit: recent, only: OUTCOME_COLUMNS };
      lists.push((await this.database.findAll(Receipt, { transferId }, newest)).reverse().map(outcomeView));
    }
    return lists;
  }

  /** A pid begins with its time, so the newest transfers come first. */
  async disputes(): Promise<Schemas['Disputes']> {
    const options = {
      orderBy: ['transferId', 'sequence'],
      descending: true,
      limit: 100,
      index: 'receipt_by_outcome',
    } as const;
    const rows = await this.database.findAll(Receipt, { outcome: 'disputed' }, options);
    const parties = new Map<string, string>();
    for (const id of new Set(rows.map(({ transferId }) => transferId))) {
      parties.set(id, (await this.transfers.get({ id })).counterpartyId);
    }
    return {
      items: rows.map(({ transferId, docId: receipt, mismatches }) => ({
        transferId,
        counterpartyId: parties.get(transferId)!,
        receipt,
        mismatches: mismatches ?? [],
      })),
    };
  }

  /** At least the number of a transfer's receipts, without counting them. */
  private async span(transferId: string): Promise<number> {
    const last = await this.database.max(Receipt, 'sequence', { transferId });
    return last && last + 1 - (await this.database.min(Receipt, 'sequence', { transferId }));
  }
}
