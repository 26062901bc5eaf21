import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Transaction } from '../../platform/database/transaction.js';
import { DAY } from '../../platform/time/instant.js';
import { Extensions } from '../../platform/extensions.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { HELD, Message } from '../../platform/outbox/message.table.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { Clock } from '../../platform/time/clock.js';
import { Agreement } from '../agreements/agreement.table.js';
import { MOVE_COURIER } from '../processes/move-courier.js';
import { Partner, RemovedPartner } from './partner.table.js';

const TELL_FOR_MS = 30 * DAY;
const FORGET_EVERY_MS = 600_000;

/** Stops all that the node does with a partner, in the transaction that removes it. */
@Injectable()
export class PartnerRemoval {
  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly clock: Clock,
    private readonly watch: ClockWatch,
    lifecycle: Lifecycle,
  ) {
    lifecycle.repeat('forgetting removed partners', FORGET_EVERY_MS, () => this.forget());
  }

  async remove(tx: Transaction, id: string): Promise<Partner> {
    const partner = await tx.remove(Partner, id, 'partner');
    // It may have a token from elsewhere, with which it could request a new transfer.
    await this.markAgreements(tx, id, true);
    for (const { store } of this.extensions.all(MOVE_COURIER)) {
      const open = await tx.lockAll(store.kind.entity, { state: store.kind.machine.liveStates, counterpartyId: id });
      for (const process of open) {
        await store.abandon(tx, process, 'partner-removed', `the ${process.role} has removed its partner`);
      }
    }
    if (await tx.find(Message, { peer: id })) {
      await tx.insert(RemovedPartner, [{ ...partner, removedAt: this.clock.now() }]);
    }
    return partner;
  }

  /** For a partner that is registered, perhaps again. One that begins `afresh` gets nothing under its earlier agreements. */
  async undo(tx: Transaction, id: string, { afresh = false } = {}): Promise<void> {
    await tx.delete(RemovedPartner, { id });
    if (!afresh) await this.markAgreements(tx, id, false);
  }

  private async markAgreements(tx: Transaction, id: string, partnerRemoved: boolean): Promise<void> {
    for (const party of [{ consumerId: id }, { providerId: id }]) await tx.update(Agreement, party, { partnerRemoved });
  }

  /** A partner that never answers again must not be a trouble for good. */
  private async forget(): Promise<void> {
    for (const { id, removedAt } of await this.database.findAll(RemovedPartner, {})) {
      const overdue = removedAt + TELL_FOR_MS < this.watch.trusted();
      if (!overdue && (await this.database.find(Message, { peer: id }))) continue;
      await this.database.write(async (tx) => {
        if ((await tx.delete(RemovedPartner, { id, removedAt })) === 0 || !overdue) return;
        for (const stuck of [{ failed: true }, { lease: HELD }]) await tx.delete(Message, { peer: id, ...stuck });
      });
    }
  }
}
