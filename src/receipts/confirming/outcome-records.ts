import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { NotarisedDocuments } from '../../data-plane/index.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { atMost } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { iso } from '../../platform/time/instant.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { Metrics } from '../../platform/observability/metrics.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { Clock } from '../../platform/time/clock.js';
import { TransferPort } from '../../transfers/index.js';
import { ReceiptSchedule } from '../issuing/receipt-schedule.js';
import { storeAnswer } from '../tables/confirmation.table.js';
import { Receipt } from '../tables/receipt.table.js';
import { ReceiptNotices } from './receipt-notices.js';

const LONGEST_PAUSE_MS = 60_000;
const STEP = 200;

type Answer = Pick<Schemas['OutcomeRecord'], 'outcome' | 'confirmation' | 'key' | 'keySource'>;

/** The provider notarises what became of each receipt: the consumer's answer, or that none came. */
@Injectable()
export class OutcomeRecords {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly documents: NotarisedDocuments,
    private readonly notices: ReceiptNotices,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
    private readonly watch: ClockWatch,
    { answerMs }: ReceiptSchedule,
    lifecycle: Lifecycle,
    metrics: Metrics,
  ) {
    lifecycle.repeat('recording unanswered receipts', Math.min(answerMs, LONGEST_PAUSE_MS), (stopping) =>
      this.recordSilence(stopping),
    );
    metrics.gauge(
      'waybill_receipts_disputed',
      'Receipts that their consumer disputes, in either role.',
      [],
      async () => [[{}, await database.count(Receipt, { outcome: 'disputed' })]],
    );
  }

  /** The first answer stands. One that comes late takes the place of the record that none came. */
  async record({ transferId, sequence, docId }: Receipt, answer: Answer): Promise<void> {
    const transfer = await this.transfers.get({ id: transferId });
    const { counterpartyId } = transfer;
    const record: Schemas['OutcomeRecord'] = {
      type: 'waybill-outcome/1',
      issuedAt: iso(this.clock.now()),
      clockDoubt: this.watch.doubt,
      providerId: this.settings.id,
      consumerId: counterpartyId,
      providerPid: transferId,
      receipt: docId,
      ...answer,
    };
    const object = await this.documents.stage(record);
    const options = { fileName: `outcome-${sequence}.json`, issuedTo: counterpartyId };
    await this.documents.keepIf(object, options, async (tx) => {
      const { confirmation: jws, key: signer } = answer;
      const open = { transferId, sequence, outcome: null, ...(!jws && { record: null }) };
      if ((await tx.update(Receipt, open, { record: object.docId, answerBy: null })) === 0) return false;
      if (jws && signer) await storeAnswer(tx, sequence, { transferId, receipt: docId, jws, signer });
      else await this.notices.expect(tx, transfer);
      return true;
    });
  }

  private async recordSilence(stopping: AbortSignal): Promise<void> {
    for (let more = true; more;) {
      // A jump of the clock is no time in which the consumer could have answered.
      const due = { answerBy: atMost(Date.now() - this.watch.leadMs) };
      const receipts = await this.database.findAll(Receipt, due, { limit: STEP });
      for (const receipt of receipts) {
        if (stopping.aborted) return;
        await this.record(receipt, { outcome: 'unanswered' });
      }
      more = receipts.length === STEP;
    }
  }
}
