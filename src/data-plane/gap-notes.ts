import { Injectable } from '@nestjs/common';
import { describeGap } from '../evidence/gaps.js';
import type { Schemas } from '../platform/contract/documents.js';
import { Secrets } from '../platform/keys/secrets.js';
import type { LockedTransfer } from '../transfers/index.js';

/** Writes into a transfer's history what its data lacks. */
@Injectable()
export class GapNotes {
  constructor(private readonly secrets: Secrets) {}

  /** A gap that is met again is noted once. */
  async add(transfer: LockedTransfer, gaps: Schemas['Gaps'] = []): Promise<void> {
    for (const reason of gaps.map(describeGap)) {
      // The other side could not have used this id first.
      const id = `gap:${this.secrets.mac('gap', reason)}`;
      await transfer.note({ id, code: 'gap', reason: [reason] });
    }
  }
}
