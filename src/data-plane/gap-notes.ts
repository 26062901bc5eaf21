import { Injectable } from '@nestjs/common';
import { describeGap } from '../evidence/gaps.js';
import type { Schemas } from '../platform/contract/documents.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Secrets } from '../platform/keys/secrets.js';
import { type Transfer, TransferStore } from '../transfers/index.js';

/** Writes into a transfer's history what its data lacks. */
@Injectable()
export class GapNotes {
  constructor(
    private readonly store: TransferStore,
    private readonly secrets: Secrets,
  ) {}

  /** `transfer` must be locked. A gap that is met again is noted once. */
  async add(tx: Transaction, transfer: Transfer, gaps: Schemas['Gaps'] = []): Promise<void> {
    for (const reason of gaps.map(describeGap)) {
      // The other side could not have used this id first.
      const id = `gap:${this.secrets.mac('gap', reason)}`;
      await this.store.note(tx, transfer, { id, code: 'gap', reason: [reason] });
    }
  }
}
