import { Injectable } from '@nestjs/common';
import mime from 'mime';
import { isBucketAddress } from '../../dataspace/domain/bucket-address.js';
import { PartnerCalls } from '../../dataspace/partners/partner-calls.js';
import { mediaTypeOf } from '../../platform/contract/body.js';
import { Spool } from '../../platform/http/spool.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { acknowledged } from '../../platform/outbox/courier.js';
import { objectWriter } from '../../platform/s3/partner-bucket.js';
import type { TransferSummary } from '../../transfers/index.js';
import { type Body, describingHeaders } from '../body.js';
import { DeliveryRecorder } from '../delivery-recorder.js';
import type { Endpoint } from '../domain/data-address.js';
import { type BucketTarget, usableBucket, usableEndpoint } from '../endpoints.js';
import { BATCH_HEADER, RESUME_HEADER } from './inbox.js';

/** The ids of a batch's measurements, and of the last one before them. */
interface BatchIds {
  readonly previousId: number;
  readonly firstId: number;
  readonly lastId: number;
}

/** Where a push goes. Each sending is one delivery, and resolves once the receiver has it. */
export interface Sink {
  /** The media type that the consumer has asked for. */
  readonly contentType?: string;
  /** Sends the dataset's one body. */
  sendOnly(body: Body): Promise<void>;
  sendBatch(body: Body, ids: BatchIds): Promise<void>;
  /** Absent where files have no place. */
  readonly folder?: { readonly prefix: string; send(body: Body, path: string): Promise<void> };
}

/** The consumer's node has been restored from a backup, and has the measurements only up to this id. */
export class InboxBehind extends Error {
  constructor(readonly after: number) {
    super('the inbox lacks earlier batches');
  }
}

/** Opens the address that a push's consumer has given, which is an HTTP endpoint or a bucket. */
@Injectable()
export class Sinks {
  constructor(
    private readonly deliveries: DeliveryRecorder,
    private readonly calls: PartnerCalls,
    private readonly secrets: Secrets,
    private readonly spool: Spool,
  ) {}

  of(transfer: TransferSummary, stopping: AbortSignal): Sink {
    const address = this.secrets.unseal(transfer.dataAddress!);
    return isBucketAddress(address)
      ? this.bucket(transfer, usableBucket(address), stopping)
      : this.http(transfer, usableEndpoint(address), stopping);
  }

  private http({ id, counterpartyId }: TransferSummary, endpoint: Endpoint, stopping: AbortSignal): Sink {
    const post = (body: Body, labels: Record<string, string>, previousId = 0): Promise<void> => {
      const headers = {
        'content-type': body.mediaType,
        'content-length': body.size?.toString(),
        ...labels,
        'waybill-provider-pid': id,
        ...describingHeaders(body),
        ...endpoint.headers,
      };
      return this.deliveries.deliver(id, body, async (content, stopped) => {
        const signal = AbortSignal.any([stopping, stopped]);
        const request = { trust: 'caller', method: endpoint.pushMethod, headers, body: content, signal } as const;
        const answer = await this.calls.send(counterpartyId, endpoint.url, request);
        const after = Number(/^\d{1,16}$/.exec(String(answer.headers[RESUME_HEADER]))?.[0]);
        if (answer.status === 409 && after < previousId) throw new InboxBehind(after);
        acknowledged(answer);
      });
    };
    return {
      contentType: endpoint.contentType,
      sendOnly: async (body) => {
        const measured = endpoint.needsLength && body.size === undefined ? await this.spool.measure(body.content) : {};
        const mediaType = endpoint.contentType ?? body.mediaType;
        await post({ ...body, ...measured, mediaType }, { 'idempotency-key': id });
      },
      sendBatch: (body, { previousId, firstId, lastId }) => {
        const labels = { 'idempotency-key': `${id}/${firstId}-${lastId}`, [BATCH_HEADER]: `${previousId}-${lastId}` };
        return post(body, labels, previousId);
      },
    };
  }

  private bucket({ id, counterpartyId }: TransferSummary, target: BucketTarget, stopping: AbortSignal): Sink {
    const { prefix, objectName } = target;
    const send = (body: Body, path: string): Promise<void> =>
      this.deliveries.deliver(id, { ...body, details: { ...body.details, path } }, async (content, stopped) => {
        const write = await objectWriter(target, (url, request) => this.calls.send(counterpartyId, url, request));
        await write({ ...body, key: prefix + path, content }, AbortSignal.any([stopping, stopped]));
      });
    const unnamed = ({ mediaType }: Body): string =>
      [id.replace(/^.*:/, ''), mime.getExtension(mediaTypeOf(mediaType))].filter(Boolean).join('.');
    return {
      sendOnly: (body) => send(body, objectName ?? body.fileName ?? unnamed(body)),
      // A batch that is sent again begins at the same id, and so replaces its first attempt.
      sendBatch: (body, { firstId }) => send(body, `measurements-${String(firstId).padStart(16, '0')}.json`),
      folder: { prefix, send },
    };
  }
}
