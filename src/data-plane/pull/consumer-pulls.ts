import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Call } from '../../platform/contract/operation.js';
import { nextLink } from '../../platform/contract/page.js';
import { Reply } from '../../platform/contract/reply.js';
import { Database } from '../../platform/database/database.js';
import { messageOf, Refusal } from '../../platform/refusal.js';
import { Secrets } from '../../platform/keys/secrets.js';
import type { Answer } from '../../platform/outbound/outbound.js';
import { TransferPort } from '../../transfers/index.js';
import { gapsIn } from '../body.js';
import { DeliveryRecorder, TransferStopped } from '../delivery-recorder.js';
import { usableEndpoint } from '../endpoints.js';
import { FEED_SHAPE } from '../measurement-bodies.js';
import { fromProvider, providerBody } from '../provider-answers.js';
import { Inbox } from '../push/inbox.js';
import { PullRequests } from './pull-requests.js';
import { resuming } from './resuming.js';

/** Pulls on the operator's behalf, so that the token stays in the node and what arrives is recorded. */
@Injectable()
export class ConsumerPulls {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly deliveries: DeliveryRecorder,
    private readonly requests: PullRequests,
    private readonly inbox: Inbox,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
  ) {}

  async fetch({ path: { id }, query, request, response }: Call<'fetchData'>): Promise<Reply<Readable | undefined>> {
    const transfer = await this.transfers.get({ id });
    if (this.inbox.isTargetOf(transfer)) return this.inbox.fetch(transfer, query);
    if (transfer.role !== 'consumer' || transfer.isPush) {
      throw new Refusal(409, 'only the consumer of a pull transfer, or of a push to this node, fetches data');
    }
    if (!this.deliveries.isOpen(transfer)) throw new TransferStopped(transfer);
    const { dataAddress } = transfer;
    if (!dataAddress) throw new Refusal(409, 'the provider has given no data address');

    const ask = (headers?: Record<string, string>): Promise<Answer<Readable>> => {
      const endpoint = usableEndpoint(this.secrets.unseal(dataAddress));
      const url = new URL(endpoint.url);
      for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
      return this.requests.get(url, { accept: request.headers.accept, ...endpoint.headers, ...headers });
    };
    const answer = await fromProvider(async () => {
      const first = await ask();
      // The provider may have ended the transfer while this node was away.
      if ([401, 403, 404].includes(first.status)) {
        await this.database.write((tx) => this.transfers.checkState(tx, transfer));
      }
      return first;
    });
    const link = nextLink(`${this.settings.publicUrl}/management/transfers/${id}/data`, query, cursorIn(answer));
    const { all, wait, ...asked } = query;
    const headers = { link, ...(answer.headers['waybill-shape'] === 'feed' && FEED_SHAPE) };
    if (wait !== undefined && answer.status === 204) {
      answer.body.resume();
      return new Reply(undefined, headers, 204);
    }
    const details = { query: asked, gaps: reportedGaps(answer) };
    return this.deliveries.reply(id, { ...resuming(providerBody(answer), answer, ask), details }, response, headers);
  }
}

function reportedGaps({ headers, body }: Answer<Readable>): Schemas['Gaps'] | undefined {
  try {
    return gapsIn(headers);
  } catch (error) {
    body.destroy();
    throw new Refusal(502, `the provider reports a gap that cannot be read: ${messageOf(error)}`);
  }
}

function cursorIn({ headers }: Answer<unknown>): string | null {
  const query = /<[^>?]*\?([^>]*)>\s*;\s*rel="?next/.exec(String(headers.link))?.[1];
  return new URLSearchParams(query).get('cursor');
}
