import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { above, atMost } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Extends } from '../platform/extensions.js';
import { Log } from '../platform/observability/log.js';
import { TROUBLE_SOURCE } from '../platform/observability/troubles.js';
import { Clock } from '../platform/time/clock.js';
import { DAY, iso } from '../platform/time/instant.js';
import type { LockedTransfer } from '../transfers/index.js';
import { Loss } from './tables/loss.table.js';

const TROUBLE_MS = 7 * DAY;
const SHOWN = 100;

/** Reports what a restore of either side has lost: in the transfer's history for good, and among the troubles for a week. */
@Injectable()
@Extends(TROUBLE_SOURCE)
export class Losses {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  async report(
    tx: Transaction,
    transfer: LockedTransfer,
    note: { id: string; code: string; reason: string },
  ): Promise<void> {
    const [{ id: transferId, counterpartyId }, { reason }, at] = [transfer, note, this.clock.now()];
    await transfer.note({ ...note, reason: [reason] });
    await tx.delete(Loss, { at: atMost(at - TROUBLE_MS) });
    await tx.insert(Loss, [{ transferId, counterpartyId, at, reason }]);
    tx.afterCommit(() => this.log.warn({ transferId, reason }, 'a restore has lost something'));
  }

  /** The operator has seen them. */
  async acknowledge(transferId: string): Promise<void> {
    await this.database.write((tx) => tx.delete(Loss, { transferId }));
  }

  async troubles(): Promise<Schemas['Trouble'][]> {
    const recent = { at: above(this.clock.now() - TROUBLE_MS) };
    const rows = await this.database.findAll(Loss, recent, { orderBy: 'serial', descending: true, limit: SHOWN });
    return rows.map(({ transferId: lane, counterpartyId: peer, at, reason: lastError }) => ({
      kind: 'loss',
      lane,
      peer,
      failed: true,
      attempts: 0,
      since: iso(at),
      lastError,
    }));
  }
}
