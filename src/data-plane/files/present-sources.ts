import { Injectable } from '@nestjs/common';
import { AgreedSources, PublishedDataset } from '../../catalog/index.js';
import { DatasetKinds, PRESENT_SOURCES } from '../../datasets/index.js';
import { Agreement } from '../../dataspace/agreements/agreement.table.js';
import type { SourceUser } from '../../dataspace/agreements/source-rules.js';
import type { Dataset } from '../../dataspace/domain/terms.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { TRANSFER_LISTENER, TransferPort, type TransferSummary } from '../../transfers/index.js';

/** Tells the index of files what is in use, and has a source scanned whenever a transfer of it starts. */
@Injectable()
@Extends(PRESENT_SOURCES)
@Extends(TRANSFER_LISTENER)
export class PresentSources {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly agreed: AgreedSources,
    private readonly kinds: DatasetKinds,
    private readonly secrets: Secrets,
    private readonly watch: ClockWatch,
  ) {}

  async changed(tx: Transaction, { id, terms }: TransferSummary, entered: string[]): Promise<void> {
    if (!terms || !entered.includes('STARTED')) return;
    const { dataset, formats } = this.secrets.unseal(terms);
    if (dataset) await this.kinds.adopt(tx, { kind: 'transfer', id }, dataset, formats);
  }

  async sourceOf({ kind, id }: SourceUser): Promise<Dataset | undefined> {
    if (kind === 'agreement') return this.ofAgreement(id);
    if (kind === 'dataset') {
      const sealed = (await this.database.find(PublishedDataset, { id }))?.source;
      return sealed ? this.secrets.unseal(sealed) : undefined;
    }
    const { ended, terms, agreementId } = await this.transfers.get({ id });
    const source = !ended && terms ? this.secrets.unseal(terms).dataset : undefined;
    return source && this.kinds.withSecretsOf(source, await this.ofAgreement(agreementId));
  }

  private async ofAgreement(id: string): Promise<Dataset | undefined> {
    const agreement = await this.database.find(Agreement, { id });
    return agreement && (agreement.validUntil ?? Infinity) > this.watch.trusted()
      ? this.agreed.of(agreement)
      : undefined;
  }
}
