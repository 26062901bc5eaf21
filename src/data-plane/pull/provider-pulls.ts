import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Call } from '../../platform/contract/operation.js';
import type { Reply } from '../../platform/contract/reply.js';
import { DailyQuotas } from '../../platform/limits/daily-quotas.js';
import { Database } from '../../platform/database/database.js';
import { found, invalid } from '../../platform/refusal.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { DeliveryRecorder, TransferStopped } from '../delivery-recorder.js';
import { bearerAddress } from '../domain/data-address.js';
import { TransferContents } from '../transfer-contents.js';
import { TransferTokens } from '../transfer-tokens.js';
import { FeedPulls } from './feed-pulls.js';

/** Serves a transfer's data to its consumer. */
@Injectable()
export class ProviderPulls {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly contents: TransferContents,
    private readonly feeds: FeedPulls,
    private readonly deliveries: DeliveryRecorder,
    private readonly tokens: TransferTokens,
    private readonly settings: NodeSettings,
    private readonly quotas: DailyQuotas,
  ) {}

  address(providerPid: string, step: number): Schemas['DataAddress'] {
    const { token, expiresIn } = this.tokens.issue(providerPid, step);
    return bearerAddress(this.url(providerPid), token, expiresIn);
  }

  async pull(call: Call<'pullData'>): Promise<Reply<Readable | undefined>> {
    const transfer = await this.admit(call);
    const content = found(this.contents.of(transfer), 'dataset');
    if (content.shape === 'feed') return this.feeds.pull(transfer, content.selection, this.url(transfer.id), call);
    await this.quotas.demand('pulls', transfer.counterpartyId);
    const [parameter] = Object.keys(call.query);
    if (parameter) throw invalid(`${parameter} applies to measurements, and this dataset is one body`);
    const sent = content.docId ? await this.sentBefore(transfer.id, content.docId, call) : 0;
    const body = await content.open();
    const { docId, size = 0 } = body;
    if (!docId) return this.deliveries.reply(transfer.id, body, call.response);
    const resumable = { 'accept-ranges': 'bytes', etag: `"${docId}"` };
    if (sent === 0 || sent >= size) return this.deliveries.reply(transfer.id, body, call.response, resumable);
    return this.deliveries.reply(transfer.id, { ...body, details: { query: {}, resumedFrom: sent } }, call.response, {
      ...resumable,
      'content-length': size - sent,
      'content-range': `bytes ${sent}-${size - 1}/${size}`,
    });
  }

  /** Where `Range` asks to go on, or 0. A receipt will say that the whole was sent, so what is left out must be on record. */
  private async sentBefore(transferId: string, docId: string, { request }: Call<'pullData'>): Promise<number> {
    const { range = '', 'if-range': etag = `"${docId}"` } = request.headers;
    const from = Number(/^bytes=(\d{1,15})-$/i.exec(range)?.[1] ?? 0);
    return from > 0 && etag === `"${docId}"` && (await this.deliveries.hasSent(transferId, from)) ? from : 0;
  }

  /** A consumer may pull before its reply to the start has arrived. Having that start's token is as good as the reply. */
  private async admit({ caller: { id, claims } }: Call<'pullData'>): Promise<TransferSummary> {
    const awaitsThisStart = ({ unanswered }: TransferSummary): boolean =>
      unanswered?.to === 'STARTED' && unanswered.step === claims.step;
    let transfer = await this.transfers.get({ id, role: 'provider' });
    if (awaitsThisStart(transfer)) {
      transfer = await this.database.write(async (tx) => {
        const locked = await this.transfers.lock(tx, id);
        return awaitsThisStart(locked) ? locked.takeAsAnswered() : locked;
      });
    }
    if (!this.deliveries.isOpen(transfer)) throw new TransferStopped(transfer);
    return transfer;
  }

  private url(providerPid: string): string {
    return `${this.settings.publicUrl}/data/${providerPid}`;
  }
}
