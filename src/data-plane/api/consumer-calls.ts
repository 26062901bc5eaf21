import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { type ApiAnswer, apiAnswer, type ApiCall, apiCall, urlOfCall } from '../../datasets/index.js';
import { audit } from '../../platform/audit/audit.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Call } from '../../platform/contract/operation.js';
import { type Bytes, Reply } from '../../platform/contract/reply.js';
import { Database } from '../../platform/database/database.js';
import type { Answer } from '../../platform/outbound/outbound.js';
import { messageOf, Refusal } from '../../platform/refusal.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { replyHeaders } from '../body.js';
import { DeliveryLedger } from '../delivery-ledger.js';
import { fromProvider } from '../provider-answers.js';
import { isRefusedToken, PullRequests, shapeOf } from '../pull/pull-requests.js';
import { API_SHAPE, CallRecorder } from './call-recorder.js';

/** An error that the provider's receipts will not list, so it is passed on without a record of its own. */
class UnlistedError extends Error {
  constructor(readonly answer: ApiAnswer) {
    super(`the provider answered with HTTP ${answer.status}`);
  }
}

/** Calls a provider's API on the operator's behalf, so that the token stays in the node and each call is recorded. */
@Injectable()
export class ConsumerCalls {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly ledger: DeliveryLedger,
    private readonly requests: PullRequests,
    private readonly recorder: CallRecorder,
    private readonly settings: NodeSettings,
  ) {}

  /** It is in the audit trail before it is made. */
  async call({
    path: { id, path },
    actor,
    bytes,
    request,
    response,
  }: Omit<Call<'callApiPost'>, 'body'>): Promise<Reply<Bytes>> {
    const transfer = await this.transfers.get({ id });
    this.ledger.checkPulling(transfer, 'only the consumer of a pull transfer calls an API');
    const call = apiCall(request, path, bytes);
    const after = { method: call.method, path: call.path, query: call.query };
    await this.database.write((tx) => audit(tx, actor, `transfers/${id}`, { after }));
    return this.relay(transfer, call, response);
  }

  ask(transfer: TransferSummary, call: ApiCall, signal?: AbortSignal): Promise<Answer<Readable>> {
    return this.requests.ask(transfer, { call, headers: API_SHAPE, signal });
  }

  /** `given` is the answer, if the call has been made. */
  async relay(
    transfer: TransferSummary,
    call: ApiCall,
    response: ServerResponse,
    given?: Answer<Readable>,
  ): Promise<Reply<Bytes>> {
    const make = async (signal?: AbortSignal): Promise<ApiAnswer> => {
      const answer = await fromProvider(
        async () => given ?? this.ask(transfer, call, signal),
        (one) => !isRefusedToken(one),
      );
      const base = this.requests.endpointOf(transfer).url;
      const isListed = answer.ok || shapeOf(answer) === 'api';
      // What a receipt will list is kept byte for byte.
      const read = await apiAnswer(isListed ? { ...answer, secrets: [] } : answer, call, {
        base,
        url: urlOfCall(base, call),
      }).catch((error: unknown) => {
        throw new Refusal(502, `the provider's reply cannot be used: ${messageOf(error)}`);
      });
      if (isListed) return read;
      throw new UnlistedError(read);
    };
    const address = `${this.settings.publicUrl}/management/transfers/${transfer.id}/data`;
    try {
      return await this.recorder.relay({ transferId: transfer.id, call, make, address, response });
    } catch (error) {
      if (!(error instanceof UnlistedError)) throw error;
      const { answer } = error;
      const { allow, 'retry-after': retryAfter } = answer.headers;
      return new Reply(answer.bytes, { ...replyHeaders(answer), allow, 'retry-after': retryAfter }, answer.status);
    }
  }
}
