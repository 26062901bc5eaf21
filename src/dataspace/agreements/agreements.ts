import { Injectable } from '@nestjs/common';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { iso, parseInstant } from '../../platform/domain/instant.js';
import { found, invalid } from '../../platform/domain/refusal.js';
import { ExtensionPoint, Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { redactUrl } from '../../platform/outbound/urls.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import type { Dataset, Terms } from '../domain/terms.js';
import { Agreement } from './agreement.table.js';

/** Gives a dataset as it is to be stored. One that could not be served is refused. */
export const DATASET_CHECK = new ExtensionPoint<{ accept(dataset: Dataset): Promise<Dataset> }>();

/** Is told in each transaction that moves an agreement's end. */
export const AGREEMENT_LISTENER = new ExtensionPoint<{
  endsAt(tx: Transaction, id: string, validUntil: number | null): Promise<void>;
}>();

@Injectable()
export class Agreements {
  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly extensions: Extensions,
    private readonly watch: ClockWatch,
  ) {}

  async create({
    id,
    consumerId,
    formats,
    dataset,
    start,
    validUntil,
  }: Schemas['NewAgreement']): Promise<Schemas['Agreement']> {
    const terms: Terms = {
      formats,
      dataset: dataset && (await this.accept(dataset)),
      start: start ?? (dataset ? 'auto' : 'manual'),
    };
    const agreement = { id, consumerId, terms: this.secrets.seal(terms), validUntil: parseEnd(validUntil) };
    await this.database.write((tx) => tx.create(Agreement, agreement, 'agreement'));
    return this.view(agreement);
  }

  async get(id: string): Promise<Schemas['Agreement']> {
    return this.view(found(await this.database.find(Agreement, { id }), 'agreement'));
  }

  async list(query: PageQuery): Promise<Schemas['AgreementPage']> {
    return mapPage(await this.database.page(Agreement, 'id', query), (agreement) => this.view(agreement));
  }

  async change(id: string, { validUntil, ...terms }: Schemas['AgreementChange']): Promise<Schemas['Agreement']> {
    if (terms.dataset) terms.dataset = await this.accept(terms.dataset);
    return this.database.write(async (tx) => {
      const agreement = found(await tx.lock(Agreement, { id }), 'agreement');
      agreement.terms = this.secrets.seal({ ...this.secrets.unseal(agreement.terms), ...terms });
      if (validUntil !== undefined) await this.endTransfersAt(tx, id, (agreement.validUntil = parseEnd(validUntil)));
      await tx.update(Agreement, { id }, agreement);
      return this.view(agreement);
    });
  }

  remove(id: string): Promise<void> {
    return this.database.write(async (tx) => {
      await tx.remove(Agreement, id, 'agreement');
      await this.endTransfersAt(tx, id, this.watch.trusted());
    });
  }

  private async endTransfersAt(tx: Transaction, id: string, validUntil: number | null): Promise<void> {
    for (const listener of this.extensions.all(AGREEMENT_LISTENER)) await listener.endsAt(tx, id, validUntil);
  }

  accept(dataset: Dataset): Promise<Dataset> {
    const check = this.extensions.one(DATASET_CHECK);
    if (!check) throw invalid('dataset cannot be served by a node without a data plane');
    return check.accept(dataset);
  }

  private view({ id, consumerId, terms, validUntil }: Agreement): Schemas['Agreement'] {
    const { formats, start, dataset } = this.secrets.unseal(terms);
    return {
      id,
      consumerId,
      formats,
      start,
      dataset: dataset?.kind === 'http' ? { kind: 'http', url: redactUrl(dataset.url) } : dataset,
      validUntil: validUntil === null ? undefined : iso(validUntil),
    };
  }
}

function parseEnd(text: string | null | undefined): number | null {
  return typeof text === 'string' ? Math.floor(parseInstant('validUntil', text)) : null;
}
