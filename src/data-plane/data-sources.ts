import { Injectable } from '@nestjs/common';
import { DATASET_CHECK } from '../dataspace/agreements/agreements.js';
import type { Dataset } from '../dataspace/domain/terms.js';
import { missing, NotarisationSearch, StoredObjects } from '../notary/index.js';
import { invalid, notFound } from '../platform/domain/refusal.js';
import { Extends } from '../platform/extensions.js';
import { Secrets } from '../platform/keys/secrets.js';
import { checkHeaders, checkUrl } from '../platform/outbound/urls.js';
import type { TransferSummary } from '../transfers/index.js';
import { Backends } from './backends.js';
import type { Body } from './body.js';
import { periodOf } from './domain/selection.js';

/** What an agreement shares. */
@Injectable()
@Extends(DATASET_CHECK)
export class DataSources {
  constructor(
    private readonly notarisations: NotarisationSearch,
    private readonly objects: StoredObjects,
    private readonly backends: Backends,
    private readonly secrets: Secrets,
  ) {}

  of({ terms }: TransferSummary): Dataset | undefined {
    return terms ? this.secrets.unseal(terms).dataset : undefined;
  }

  async accept(dataset: Dataset, field: string): Promise<Dataset> {
    if (dataset.kind === 'measurements') return { ...dataset, ...periodOf(dataset, field) };
    if (dataset.kind === 'http') {
      checkUrl(`${field}.url`, dataset.url);
      checkHeaders(`${field}.headers`, dataset.headers);
      if (dataset.oauth2) checkUrl(`${field}.oauth2.tokenUrl`, dataset.oauth2.tokenUrl);
    } else if (!(await this.notarisations.findAny(dataset.docId))) {
      throw invalid(`${field}.docId is not in this node's notary`);
    }
    return dataset;
  }

  /** A dataset that is one body. */
  async open(
    transfer: TransferSummary,
    dataset: Exclude<Dataset, { kind: 'measurements' }>,
    signal?: AbortSignal,
  ): Promise<Body> {
    if (dataset.kind === 'http') return this.backends.open(transfer, dataset, signal);
    const notarisation = await this.notarisations.findAny(dataset.docId);
    if (!notarisation) throw notFound("the dataset's object is no longer in the notary");
    const { mediaType, size } = notarisation;
    const docId = (await this.notarisations.isMisaddressed(notarisation)) ? undefined : dataset.docId;
    return { content: (await this.objects.open(dataset.docId)) ?? missing(), mediaType, size, docId };
  }
}
