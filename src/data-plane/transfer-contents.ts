import { Injectable } from '@nestjs/common';
import { AgreedSources } from '../catalog/index.js';
import { type Content, DatasetKinds } from '../datasets/index.js';
import { Agreement } from '../dataspace/agreements/agreement.table.js';
import type { Dataset } from '../dataspace/domain/terms.js';
import { Database } from '../platform/database/database.js';
import { Secrets } from '../platform/keys/secrets.js';
import type { TransferSummary } from '../transfers/index.js';

/** What a transfer delivers. It keeps the source of its request, but takes the secrets that its agreement has now. */
@Injectable()
export class TransferContents {
  constructor(
    private readonly database: Database,
    private readonly kinds: DatasetKinds,
    private readonly sources: AgreedSources,
    private readonly secrets: Secrets,
  ) {}

  /** Undefined on the consumer's side, and where the data moves outside Waybill. */
  of({ terms, agreementId }: TransferSummary): Content | undefined {
    const source = terms ? this.secrets.unseal(terms).dataset : undefined;
    return source && this.kinds.content(source, () => this.presentSource(agreementId));
  }

  private async presentSource(id: string): Promise<Dataset | undefined> {
    const agreement = await this.database.find(Agreement, { id });
    return agreement && this.sources.of(agreement);
  }
}
