import type { IncomingMessage } from 'node:http';
import { addAbortSignal, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { labelsIn } from '../../datasets/index.js';
import { Addresser } from '../../evidence/addresser.js';
import { missing, NotarySettings, StoredObjects } from '../../notary/index.js';
import { Environment } from '../../platform/config/environment.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Call } from '../../platform/contract/operation.js';
import { decodeCursor, encodeCursor, nextLink } from '../../platform/contract/page.js';
import { Reply } from '../../platform/contract/reply.js';
import { above, unlike } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { invalid, messageOf, notFound, Refusal, unavailable } from '../../platform/refusal.js';
import { upTo } from '../../platform/http/size-limit.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { type Body, checked, gapsIn, replyHeaders } from '../body.js';
import { DeliveryRecorder, TransferStopped } from '../delivery-recorder.js';
import { bearerAddress } from '../domain/data-address.js';
import { NotarisedDocuments } from '../notarised-documents.js';
import { Delivery, deliveryView } from '../tables/delivery.table.js';
import { TransferTokens } from '../transfer-tokens.js';

/** EDC may begin to push before its start message is out. */
const START_WAIT_MS = 10_000;

/** The consumer's node as the target of its own push transfers. */
@Injectable()
export class Inbox {
  private readonly months = this.env.integer('WAYBILL_INBOX_MONTHS', 1, 12_000) ?? 12;

  constructor(
    private readonly env: Environment,
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly deliveries: DeliveryRecorder,
    private readonly documents: NotarisedDocuments,
    private readonly objects: StoredObjects,
    private readonly tokens: TransferTokens,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
    private readonly notary: NotarySettings,
  ) {}

  address(consumerPid: string): Schemas['DataAddress'] {
    return bearerAddress(`${this.settings.publicUrl}/inbox/${consumerPid}`, this.tokens.issue(consumerPid, 0).token);
  }

  isTargetOf({ id, role, dataAddress }: TransferSummary): boolean {
    const endpoint = role === 'consumer' && dataAddress ? this.secrets.unseal(dataAddress).endpoint : undefined;
    return endpoint?.endsWith(`/inbox/${id}`) ?? false;
  }

  async receive({ path: { consumerPid: id }, request }: Call<'pushData'>): Promise<void> {
    const body = this.bodyOf(request);
    const transfer = await this.started(id);
    const options = { fileName: body.fileName ?? null, mediaType: body.mediaType.slice(0, 255), months: this.months };
    try {
      await this.deliveries.deliver(id, body, async (content, signal) => {
        const object = await this.documents.stageBytes(addAbortSignal(signal, content));
        await this.documents.keepIf(object, { ...options, from: transfer.counterpartyId }, () => Promise.resolve(true));
      });
    } catch (error) {
      // The provider gives a push up on a 409, and may not yet know of a suspension.
      if (error instanceof TransferStopped && !error.ended) throw unavailable(error.message);
      throw error instanceof Refusal && error.status === 502 ? invalid('the body broke off') : error;
    }
  }

  /** One body, and the way to the next. A body that was pushed again because its reply was lost comes once. */
  async fetch(transfer: TransferSummary, { cursor, ...others }: Call<'fetchData'>['query']): Promise<Reply<Readable>> {
    const [parameter] = Object.keys(others);
    if (parameter) throw invalid(`${parameter} applies to a pull, and this transfer is a push`);
    const [serial, last] = decodeCursor<[number, string]>({ cursor }, 'number', 'string') ?? [0, ''];
    const after = (position: number, docId: string): Promise<Delivery | undefined> =>
      this.database.find(
        Delivery,
        { transferId: transfer.id, serial: above(position), complete: true, docId: unlike(docId) },
        { orderBy: 'serial' },
      );
    const { ended } = transfer;
    const delivery = await after(serial, last);
    if (!delivery && ended) throw notFound('the transfer has ended, and nothing more has arrived');
    if (!delivery) {
      throw new Refusal(409, 'nothing more has arrived yet', { code: 'not-arrived', headers: { 'retry-after': '1' } });
    }

    const { docId, size, mediaType, gaps } = deliveryView(delivery);
    const next = ended && !(await after(delivery.serial, docId!)) ? null : encodeCursor([delivery.serial, docId!]);
    const fileName = await this.documents.fileNameOf(docId!);
    const body = {
      content: (await this.objects.open(docId!)) ?? missing(),
      mediaType: mediaType!,
      size,
      docId,
      fileName,
      details: { gaps },
    };
    return new Reply(Readable.from(checked(body, new Addresser()), { objectMode: false }), {
      ...replyHeaders(body),
      link: nextLink(`${this.settings.publicUrl}/management/transfers/${transfer.id}/data`, {}, next),
    });
  }

  private bodyOf(request: IncomingMessage): Body {
    const { headers } = request;
    if ((headers['content-encoding'] ?? 'identity').toLowerCase() !== 'identity') {
      throw new Refusal(415, 'Content-Encoding must be identity, since a receipt is of the exact bytes');
    }
    const limit = this.notary.maxObjectBytes;
    const tooLarge = (): Refusal => new Refusal(413, `the body is larger than ${limit} bytes`);
    const size = headers['content-length'] === undefined ? undefined : Number(headers['content-length']);
    if ((size ?? 0) > limit) throw tooLarge();
    let gaps: Schemas['Gaps'] | undefined;
    try {
      gaps = gapsIn(headers);
    } catch (error) {
      throw invalid(`Waybill-Gaps cannot be read: ${messageOf(error)}`);
    }
    // The connection must outlive a body that is refused half-way.
    const chunks = upTo(limit, request.iterator({ destroyOnReturn: false }), tooLarge);
    return { content: Readable.from(chunks, { objectMode: false }), ...labelsIn(headers), size, details: { gaps } };
  }

  private async started(id: string): Promise<TransferSummary> {
    for (const deadline = performance.now() + START_WAIT_MS; ; await sleep(50)) {
      const transfer = await this.transfers.get({ id, role: 'consumer' });
      if (!this.isTargetOf(transfer)) throw new Refusal(409, "the transfer's data goes to another address");
      const mayStart = transfer.state === 'REQUESTED' || transfer.unanswered?.to === 'STARTED';
      if (!mayStart || performance.now() > deadline) return transfer;
    }
  }
}
