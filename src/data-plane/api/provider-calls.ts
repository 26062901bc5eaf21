import { Injectable } from '@nestjs/common';
import { apiCall } from '../../datasets/index.js';
import type { Call } from '../../platform/contract/operation.js';
import type { Bytes, Reply } from '../../platform/contract/reply.js';
import { DailyQuotas } from '../../platform/limits/daily-quotas.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import type { TransferSummary } from '../../transfers/index.js';
import { ProviderPulls } from '../pull/provider-pulls.js';
import { TransferContents } from '../transfer-contents.js';
import { CallRecorder } from './call-recorder.js';

/** Passes a consumer's calls on to the backend of a transfer's dataset. */
@Injectable()
export class ProviderCalls {
  constructor(
    private readonly pulls: ProviderPulls,
    private readonly contents: TransferContents,
    private readonly recorder: CallRecorder,
    private readonly quotas: DailyQuotas,
  ) {}

  /** `admitted` saves reading the transfer again. */
  async serve(
    { caller, path: { path }, bytes, request, response }: Omit<Call<'serveApiPost'>, 'body'>,
    admitted?: TransferSummary,
  ): Promise<Reply<Bytes>> {
    const transfer = admitted ?? (await this.pulls.admit(caller));
    const content = this.contents.of(transfer);
    if (content?.shape !== 'body' || !content.admit) {
      if (path.length > 1) throw notFound("there is nothing at this path, since the transfer's dataset is no API");
      throw new Refusal(405, "the transfer's dataset is no API, so its one method is GET", {
        headers: { allow: 'GET' },
      });
    }
    const call = apiCall(request, path, bytes);
    const make = await content.admit(call);
    await this.quotas.demand('pulls', transfer.counterpartyId);
    return this.recorder.relay({ transferId: transfer.id, call, make, address: this.pulls.url(transfer.id), response });
  }
}
