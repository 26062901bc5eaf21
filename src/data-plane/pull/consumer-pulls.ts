import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { apiCall } from '../../datasets/index.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Call } from '../../platform/contract/operation.js';
import { nextLink } from '../../platform/contract/page.js';
import { type Bytes, INERT, Reply } from '../../platform/contract/reply.js';
import { Refusal } from '../../platform/refusal.js';
import type { Answer } from '../../platform/outbound/outbound.js';
import { TransferPort } from '../../transfers/index.js';
import { ConsumerCalls } from '../api/consumer-calls.js';
import { DeliveryLedger } from '../delivery-ledger.js';
import { DeliveryRecorder } from '../delivery-recorder.js';
import { FEED_SHAPE } from '../measurement-bodies.js';
import { filePageIn, fromProvider, providerBody, reportedGaps } from '../provider-answers.js';
import { Inbox } from '../push/inbox.js';
import { addressIn, cursorIn, PullRequests, shapeOf } from './pull-requests.js';
import { resuming } from './resuming.js';

/** Pulls on the operator's behalf, so that the token stays in the node and what arrives is recorded. */
@Injectable()
export class ConsumerPulls {
  constructor(
    private readonly transfers: TransferPort,
    private readonly deliveries: DeliveryRecorder,
    private readonly ledger: DeliveryLedger,
    private readonly calls: ConsumerCalls,
    private readonly requests: PullRequests,
    private readonly inbox: Inbox,
    private readonly settings: NodeSettings,
  ) {}

  async fetch({ path: { id }, query, queryFault, request, response }: Call<'fetchData'>): Promise<Reply<Bytes>> {
    const transfer = await this.transfers.get({ id });
    if (queryFault && (transfer.isPush || transfer.role !== 'consumer')) throw queryFault;
    if (this.inbox.isTargetOf(transfer)) return this.inbox.fetch(transfer, query);
    this.ledger.checkPulling(transfer, 'only the consumer of a pull transfer, or of a push to this node, fetches data');

    const call = apiCall(request, '');
    if (queryFault) return this.calls.relay(transfer, call, response);
    const ask = (headers?: Record<string, string>): Promise<Answer<Readable>> =>
      this.calls.ask(transfer, { ...call, headers: { ...call.headers, ...headers } });
    const answer = await fromProvider(ask, (one) => shapeOf(one) === 'api');
    if (shapeOf(answer) === 'api') return this.calls.relay(transfer, call, response, answer);
    const linkTo = (cursor: string | null): string | undefined =>
      nextLink(`${this.settings.publicUrl}/management/transfers/${id}/data`, query, cursor);
    if (shapeOf(answer) === 'files') {
      // A list is no delivery, on either side.
      const page = await filePageIn(answer);
      const labels = {
        'content-type': 'application/json',
        'cache-control': 'private, no-store',
        'waybill-shape': 'files',
      };
      return new Reply(Buffer.from(JSON.stringify(page)), { ...INERT, ...labels, link: linkTo(page.next) });
    }
    const { all, wait, ...asked } = query;
    const headers = { link: linkTo(cursorIn(answer)), ...(shapeOf(answer) === 'feed' && FEED_SHAPE) };
    if (wait !== undefined && answer.status === 204) {
      answer.body.resume();
      return new Reply(undefined, headers, 204);
    }
    const details = { query: asked, gaps: reportedGaps(answer) };
    return this.deliveries.reply(id, { ...resuming(providerBody(answer), answer, ask), details }, response, headers);
  }

  async fetchFile({ path: { id, version }, response }: Call<'fetchFile'>): Promise<Reply<Readable>> {
    const transfer = await this.transfers.get({ id });
    this.ledger.checkPulling(transfer, 'only the consumer of a pull transfer fetches files');
    const ask = (headers?: Record<string, string>): Promise<Answer<Readable>> =>
      this.requests.ask(transfer, { path: `files/${version}`, headers });
    const answer = await fromProvider(ask, [404, 410]);
    // A provider that is not Waybill may give its one body at any path.
    const docId = addressIn(answer);
    if (answer.ok && docId) {
      return this.deliveries.reply(id, { ...resuming(providerBody(answer), answer, ask), docId }, response);
    }
    answer.body.destroy();
    if (answer.status === 410) {
      throw new Refusal(410, 'that version is gone or has changed; the list gives the present ones');
    }
    throw new Refusal(404, 'the provider has no such file, or the dataset is not one of files');
  }
}
