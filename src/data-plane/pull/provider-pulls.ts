import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import type { Caller } from '../../platform/auth/caller.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Call } from '../../platform/contract/operation.js';
import type { Bytes, Reply } from '../../platform/contract/reply.js';
import { DailyQuotas } from '../../platform/limits/daily-quotas.js';
import { Database } from '../../platform/database/database.js';
import { found, invalid, notFound } from '../../platform/refusal.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { DeliveryLedger, TransferStopped } from '../delivery-ledger.js';
import { DeliveryRecorder } from '../delivery-recorder.js';
import { bearerAddress } from '../domain/data-address.js';
import { FileLists } from '../files/file-lists.js';
import type { FileTransfer } from '../files/file-pulls.js';
import { TransferContents } from '../transfer-contents.js';
import { TransferTokens } from '../tokens/transfer-tokens.js';
import { FeedPulls } from './feed-pulls.js';
import { askedStart, resumable } from './ranges.js';

/** Serves a transfer's data to its consumer. */
@Injectable()
export class ProviderPulls {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly contents: TransferContents,
    private readonly feeds: FeedPulls,
    private readonly lists: FileLists,
    private readonly deliveries: DeliveryRecorder,
    private readonly ledger: DeliveryLedger,
    private readonly tokens: TransferTokens,
    private readonly settings: NodeSettings,
    private readonly quotas: DailyQuotas,
  ) {}

  address({ id, byMember }: Pick<TransferSummary, 'id' | 'byMember'>, step: number): Schemas['DataAddress'] {
    const { token, expiresIn } = this.tokens.issue(id, step);
    if (!expiresIn) return bearerAddress(this.url(id), token);
    return bearerAddress(this.url(id), token, {
      expiresIn,
      refreshToken: this.tokens.refreshToken(id, { step, uses: 0 }),
      refreshEndpoint: `${this.settings.publicUrl}/refresh/${id}/token`,
      refreshAudience: this.settings.id,
      asPartner: !byMember,
    });
  }

  async pull(call: Call<'pullData'>): Promise<Reply<Bytes>> {
    const transfer = await this.admit(call.caller);
    const content = found(this.contents.of(transfer), 'dataset');
    if (content.shape === 'feed') return this.feeds.pull(transfer, content.selection, this.url(transfer.id), call);
    if (content.shape === 'files') {
      return this.lists.pull({ files: content, transferId: transfer.id }, this.url(transfer.id), call);
    }
    await this.quotas.demand('pulls', transfer.counterpartyId);
    const [parameter] = Object.keys(call.query);
    if (parameter) throw invalid(`${parameter} applies to measurements, and this dataset is one body`);
    const asked = content.docId ? askedStart(call.request, content.docId) : 0;
    // A receipt will say that the whole was sent, so what is left out must be on record.
    const start = asked > 0 && (await this.ledger.hasSent(transfer.id, asked)) ? asked : 0;
    const { body, headers } = resumable(await content.open(), start);
    return this.deliveries.reply(transfer.id, body, call.response, headers);
  }

  /** For a request for files themselves, which counts as one pull. */
  async admitToFiles(caller: Caller): Promise<FileTransfer> {
    const transfer = await this.admit(caller);
    const files = this.contents.of(transfer);
    if (files?.shape !== 'files') throw notFound("the transfer's dataset is not one of files");
    await this.quotas.demand('pulls', transfer.counterpartyId);
    return { transfer, transferId: transfer.id, files };
  }

  /** A consumer may pull before its reply to the start has arrived. Having that start's token is as good as the reply. */
  async admit({ id, claims }: Caller): Promise<TransferSummary> {
    const awaitsThisStart = ({ unanswered }: TransferSummary): boolean =>
      unanswered?.to === 'STARTED' && unanswered.step === claims.step;
    let transfer = await this.transfers.get({ id, role: 'provider' });
    if (awaitsThisStart(transfer)) {
      transfer = await this.database.write(async (tx) => {
        const locked = await this.transfers.lock(tx, id);
        return awaitsThisStart(locked) ? locked.takeAsAnswered() : locked;
      });
    }
    if (!this.ledger.isOpen(transfer)) throw new TransferStopped(transfer);
    return transfer;
  }

  url(providerPid: string): string {
    return `${this.settings.publicUrl}/data/${providerPid}`;
  }
}
