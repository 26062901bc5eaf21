import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { missing, NotarisationSearch, StoredObjects } from '../../notary/index.js';
import { invalid, notFound } from '../../platform/refusal.js';
import type { DatasetKind, SingleBody, SourceBody } from '../dataset-kind.js';

type Source = Schemas['ObjectDataset'];

/** A file in the node's notary. */
@Injectable()
export class ObjectKind implements DatasetKind<Source> {
  readonly secrets = 'none';

  constructor(
    private readonly notarisations: NotarisationSearch,
    private readonly objects: StoredObjects,
  ) {}

  async accept(source: Source, field: string): Promise<Source> {
    if (!(await this.notarisations.findAny(source.docId))) throw invalid(`${field}.docId is not in this node's notary`);
    return source;
  }

  inReceipt({ docId }: Source): Record<string, string> {
    return { docId };
  }

  content(source: Source): SingleBody {
    return { shape: 'body', docId: source.docId, open: () => this.open(source) };
  }

  private async open(source: Source): Promise<SourceBody> {
    const { docId } = source;
    const notarisation = await this.notarisations.findAny(docId);
    if (!notarisation) throw notFound("the dataset's object is no longer in the notary");
    const [{ size }, mediaType] = [notarisation, source.mediaType ?? notarisation.mediaType];
    const fileName = source.fileName ?? notarisation.fileName ?? undefined;
    const expected = (await this.notarisations.isMisaddressed(notarisation)) ? undefined : docId;
    return { content: (await this.objects.open(docId)) ?? missing(), mediaType, fileName, size, docId: expected };
  }
}
