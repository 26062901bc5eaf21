import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { type Api, apiCall } from '../../datasets/index.js';
import type { Caller } from '../../platform/auth/caller.js';
import type { Call } from '../../platform/contract/operation.js';
import type { Bytes, Reply } from '../../platform/contract/reply.js';
import { DailyQuotas } from '../../platform/limits/daily-quotas.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import type { TransferSummary } from '../../transfers/index.js';
import { ProviderPulls } from '../pull/provider-pulls.js';
import { TransferContents } from '../transfer-contents.js';
import { CallRecorder } from './call-recorder.js';

interface Admitted {
  readonly transfer: TransferSummary;
  /** Undefined if the dataset is no API. */
  readonly api: Api | undefined;
}

/** Passes a consumer's calls on to the backend of a transfer's dataset. */
@Injectable()
export class ProviderCalls {
  private readonly admitting = new Map<string, Promise<Admitted>>();

  constructor(
    private readonly pulls: ProviderPulls,
    private readonly contents: TransferContents,
    private readonly recorder: CallRecorder,
    private readonly quotas: DailyQuotas,
  ) {}

  /** The requests that arrive in one turn of the event loop share one reading of their transfer, which begins after them all. */
  admit(caller: Caller): Promise<Admitted> {
    const key = `${String(caller.claims.step)} ${caller.id}`;
    const read = async (): Promise<Admitted> => {
      await nextTurn();
      this.admitting.delete(key);
      const transfer = await this.pulls.admit(caller);
      const content = this.contents.of(transfer);
      return { transfer, api: content?.shape === 'body' ? await content.api?.() : undefined };
    };
    if (!this.admitting.has(key)) this.admitting.set(key, read());
    return this.admitting.get(key)!;
  }

  /** `admitted` saves reading the transfer again. */
  async serve(
    { caller, path: { path }, bytes, request, response }: Omit<Call<'serveApiPost'>, 'body'>,
    admitted?: Admitted,
  ): Promise<Reply<Bytes>> {
    const { transfer, api } = admitted ?? (await this.admit(caller));
    if (!api) {
      if (path.length > 1) throw notFound("there is nothing at this path, since the transfer's dataset is no API");
      throw new Refusal(405, "the transfer's dataset is no API, so its one method is GET", {
        headers: { allow: 'GET' },
      });
    }
    const call = apiCall(request, path, bytes);
    const make = api(call);
    await this.quotas.demand('pulls', transfer.counterpartyId);
    return this.recorder.relay({ transferId: transfer.id, call, make, address: this.pulls.url(transfer.id), response });
  }
}
