import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { Archive, Catalogue, missing } from '../notary/index.js';
import type { Schemas } from '../platform/contract/documents.js';
import { invalid, notFound, Refusal } from '../platform/domain/refusal.js';
import { Secrets } from '../platform/keys/secrets.js';
import { type Answer, Outbound } from '../platform/outbound/outbound.js';
import { checkHeaders, checkUrl } from '../platform/outbound/urls.js';
import { DeliveryFailure } from '../platform/outbox/courier.js';
import type { Dataset, NewTransfer } from '../transfers/index.js';
import { periodOf } from './domain/selection.js';

/** Bytes that are about to be delivered. */
export interface Body {
  readonly content: Readable;
  readonly mediaType: string;
  readonly size?: number;
}

export function textBody({ type, text }: { type: string; text: string }): Body {
  const bytes = Buffer.from(text);
  return { content: Readable.from([bytes]), mediaType: type, size: bytes.length };
}

export function answerBody({ body, headers }: Answer<Readable>): Body {
  const type = String(headers['content-type'] ?? '');
  const size = Number(headers['content-length']);
  const mediaType = /^[\w.+-]+\/[ -~]{1,120}$/.test(type) && type.length <= 255 ? type : 'application/octet-stream';
  return { content: body, mediaType, size: Number.isSafeInteger(size) ? size : undefined };
}

/** The operator's backend failed. A consumer is told that much, and nothing of where the backend is. */
export class BackendFailure extends Refusal {
  constructor(override readonly cause: DeliveryFailure) {
    super(502, "the provider's backend did not give the data", { cause });
  }
}

/** What an agreement shares. */
@Injectable()
export class Datasets {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly archive: Archive,
    private readonly outbound: Outbound,
    private readonly secrets: Secrets,
  ) {}

  of({ terms }: NewTransfer): Dataset | undefined {
    return terms ? this.secrets.unseal(terms).dataset : undefined;
  }

  async accept(dataset: Dataset): Promise<Dataset> {
    if (dataset.kind === 'measurements') return { ...dataset, ...periodOf(dataset) };
    if (dataset.kind === 'http') {
      checkUrl('dataset.url', dataset.url);
      checkHeaders('dataset.headers', dataset.headers);
    } else if (!(await this.catalogue.findAny(dataset.docId))) {
      throw invalid("dataset.docId is not in this node's notary");
    }
    return dataset;
  }

  /** A dataset that is one body. */
  async open(dataset: Exclude<Dataset, { kind: 'measurements' }>, signal?: AbortSignal): Promise<Body> {
    if (dataset.kind === 'http') return this.fetch(dataset, signal);
    const notarisation = await this.catalogue.findAny(dataset.docId);
    if (!notarisation) throw notFound("the dataset's object is no longer in the notary");
    const { mediaType, size } = notarisation;
    return { content: (await this.archive.open(dataset.docId)) ?? missing(), mediaType, size };
  }

  private async fetch({ url, headers }: Schemas['HttpDataset'], signal?: AbortSignal): Promise<Body> {
    const answer = await this.outbound.stream(url, { trust: 'operator', headers, signal }).catch((error: unknown) => {
      throw new BackendFailure(DeliveryFailure.from(error));
    });
    if (answer.ok) return answerBody(answer);
    answer.body.destroy();
    throw new BackendFailure(DeliveryFailure.of(answer));
  }
}
