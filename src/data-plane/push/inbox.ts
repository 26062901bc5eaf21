import type { IncomingMessage } from 'node:http';
import { addAbortSignal, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { labelsIn } from '../../datasets/index.js';
import { Addresser } from '../../evidence/addresser.js';
import { describeInboxGap } from '../../evidence/gaps.js';
import { missing, NotarySettings, StoredObjects } from '../../notary/index.js';
import { Environment } from '../../platform/config/environment.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Call } from '../../platform/contract/operation.js';
import { decodeCursor, encodeCursor, nextLink } from '../../platform/contract/page.js';
import { Reply } from '../../platform/contract/reply.js';
import { invalid, messageOf, Refusal, unavailable } from '../../platform/refusal.js';
import { upTo } from '../../platform/http/size-limit.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { type Body, checked, GAPS_HEADER, gapsIn, replyHeaders } from '../body.js';
import { TransferStopped } from '../delivery-ledger.js';
import { DeliveryRecorder } from '../delivery-recorder.js';
import { bearerAddress } from '../domain/data-address.js';
import { NotarisedDocuments } from '../notarised-documents.js';
import { deliveryView } from '../tables/delivery.table.js';
import { TransferTokens } from '../tokens/transfer-tokens.js';
import { InboxBodies, type InboxPosition } from './inbox-bodies.js';

export const BATCH_HEADER = 'waybill-batch';
export const RESUME_HEADER = 'waybill-resume-after';

/** EDC may begin to push before its start message is out. */
const START_WAIT_MS = 10_000;

/** The consumer's node as the target of its own push transfers. */
@Injectable()
export class Inbox {
  readonly months = this.env.integer('WAYBILL_INBOX_MONTHS', 1, 12_000) ?? 12;

  constructor(
    private readonly env: Environment,
    private readonly bodies: InboxBodies,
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
    const lastId = await this.placeOf(id, request.headers[BATCH_HEADER]);
    const options = { fileName: body.fileName ?? null, mediaType: body.mediaType.slice(0, 255), months: this.months };
    try {
      await this.deliveries.deliver(id, { ...body, details: { ...body.details, lastId } }, async (content, signal) => {
        const object = await this.documents.stageBytes(addAbortSignal(signal, content));
        await this.documents.keepIf(object, { ...options, from: transfer.counterpartyId }, () => Promise.resolve(true));
      });
    } catch (error) {
      // The provider gives a push up on a 409, and may not yet know of a suspension.
      if (error instanceof TransferStopped && !error.ended) throw unavailable(error.message);
      throw error instanceof Refusal && error.status === 502 ? invalid('the body broke off') : error;
    }
  }

  /** One body, and the way to the next. */
  async fetch(transfer: TransferSummary, { cursor, ...others }: Call<'fetchData'>['query']): Promise<Reply<Readable>> {
    const [parameter] = Object.keys(others);
    if (parameter) throw invalid(`${parameter} applies to a pull, and this transfer is a push`);
    const { id, ended } = transfer;
    const { delivery, passed } = await this.bodies.after(
      id,
      decodeCursor<InboxPosition>({ cursor }, 'number', 'string') ?? [0, ''],
    );
    if (!delivery) throw nothingMore(ended, passed);

    const { docId, size, mediaType, gaps = [] } = deliveryView(delivery);
    const position: InboxPosition = [delivery.serial, docId!];
    const next = ended && !(await this.bodies.anyAfter(id, position)) ? null : encodeCursor(position);
    const fileName = await this.documents.fileNameOf(docId!);
    const body = {
      content: (await this.objects.open(docId!)) ?? missing(),
      mediaType: mediaType!,
      size,
      docId,
      fileName,
    };
    return new Reply(Readable.from(checked(body, new Addresser()), { objectMode: false }), {
      ...replyHeaders(body),
      ...gapsHeader([...passed, ...gaps]),
      link: nextLink(`${this.settings.publicUrl}/management/transfers/${id}/data`, {}, next),
    });
  }

  /** The id of the batch's last measurement. It refuses a batch that follows one which this node no longer has. */
  private async placeOf(transferId: string, header: unknown): Promise<number | undefined> {
    const [previous, last] = /^(\d{1,16})-(\d{1,16})$/.exec(String(header))?.slice(1).map(Number) ?? [];
    if (!previous) return last;
    const held = await this.bodies.lastBatchId(transferId);
    if (held === undefined || held >= previous) return last;
    throw new Refusal(409, 'this node lacks the batches before this one', {
      code: 'behind',
      headers: { [RESUME_HEADER]: String(held) },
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

const gapsHeader = (gaps: object[]): Record<string, string> =>
  gaps.length > 0 ? { [GAPS_HEADER]: JSON.stringify(gaps) } : {};

function nothingMore(ended: boolean, passed: Schemas['InboxGap'][]): Refusal {
  const gone = passed.map((gap) => `; ${describeInboxGap(gap)}`).join('');
  const headers = gapsHeader(passed);
  return ended
    ? new Refusal(404, `the transfer has ended, and nothing more has arrived${gone}`, { headers })
    : new Refusal(409, `nothing more has arrived yet${gone}`, {
        code: 'not-arrived',
        headers: { ...headers, 'retry-after': '1' },
      });
}
