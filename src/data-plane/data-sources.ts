import { Injectable } from '@nestjs/common';
import { DATASET_CHECK } from '../dataspace/agreements/agreements.js';
import type { Dataset } from '../dataspace/domain/terms.js';
import { missing, NotarisationSearch, StoredObjects } from '../notary/index.js';
import type { Schemas } from '../platform/contract/documents.js';
import { invalid, notFound, Refusal } from '../platform/domain/refusal.js';
import { Extends } from '../platform/extensions.js';
import { Secrets } from '../platform/keys/secrets.js';
import { withStartOfBody } from '../platform/outbound/complaints.js';
import { Outbound } from '../platform/outbound/outbound.js';
import { checkHeaders, checkUrl } from '../platform/outbound/urls.js';
import { DeliveryFailure } from '../platform/outbox/courier.js';
import type { NewTransfer } from '../transfers/index.js';
import { answerBody, type Body } from './body.js';
import { periodOf } from './domain/selection.js';

/** The operator's backend failed. A consumer is told that much, and nothing of where the backend is. */
export class BackendFailure extends Refusal {
  constructor(override readonly cause: DeliveryFailure) {
    super(502, "the provider's backend did not give the data", { cause });
  }
}

/** What an agreement shares. */
@Injectable()
@Extends(DATASET_CHECK)
export class DataSources {
  constructor(
    private readonly notarisations: NotarisationSearch,
    private readonly objects: StoredObjects,
    private readonly outbound: Outbound,
    private readonly secrets: Secrets,
  ) {}

  of({ terms }: NewTransfer): Dataset | undefined {
    return terms ? this.secrets.unseal(terms).dataset : undefined;
  }

  async accept(dataset: Dataset, field: string): Promise<Dataset> {
    if (dataset.kind === 'measurements') return { ...dataset, ...periodOf(dataset, field) };
    if (dataset.kind === 'http') {
      checkUrl(`${field}.url`, dataset.url);
      checkHeaders(`${field}.headers`, dataset.headers);
    } else if (!(await this.notarisations.findAny(dataset.docId))) {
      throw invalid(`${field}.docId is not in this node's notary`);
    }
    return dataset;
  }

  /** A dataset that is one body. */
  async open(dataset: Exclude<Dataset, { kind: 'measurements' }>, signal?: AbortSignal): Promise<Body> {
    if (dataset.kind === 'http') return this.fetch(dataset, signal);
    const notarisation = await this.notarisations.findAny(dataset.docId);
    if (!notarisation) throw notFound("the dataset's object is no longer in the notary");
    const { mediaType, size } = notarisation;
    const docId = (await this.notarisations.isMisaddressed(notarisation)) ? undefined : dataset.docId;
    return { content: (await this.objects.open(dataset.docId)) ?? missing(), mediaType, size, docId };
  }

  private async fetch({ url, headers }: Schemas['HttpDataset'], signal?: AbortSignal): Promise<Body> {
    try {
      const answer = await this.outbound.stream(url, { trust: 'operator', headers, signal });
      if (answer.ok) return answerBody(answer);
      throw DeliveryFailure.of(await withStartOfBody(answer));
    } catch (error) {
      throw new BackendFailure(DeliveryFailure.from(error));
    }
  }
}
