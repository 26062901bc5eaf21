import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { DcpSettings } from '../../credentials/index.js';
import { type SourceRules, sourceRules } from '../../dataspace/agreements/source-rules.js';
import type { Dataset } from '../../dataspace/domain/terms.js';
import type { Actor } from '../../platform/audit/audit.js';
import {
  auditItem,
  CONFIGURED_KIND,
  type ConfiguredKind,
  type Step,
  type StoredItem,
} from '../../platform/configuration/configured-kind.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import type { Rows } from '../../platform/database/rows.js';
import { Transaction } from '../../platform/database/transaction.js';
import { found, invalid } from '../../platform/refusal.js';
import { Extends, Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { DatasetAudience, PublishedDataset } from '../dataset.table.js';
import { offersFor } from '../domain/audience.js';
import { checkedProperties } from '../domain/dataset-properties.js';
import { checkedOffers } from './checked-offers.js';
import { index, storeOffers, unindex, withdraw } from './offer-index.js';

export type Publication = Pick<PublishedDataset, 'id' | 'publication'>;

type Body = Schemas['NewDataset'];

/** What the operator offers. */
@Injectable()
@Extends(CONFIGURED_KIND)
export class PublishedDatasets implements ConfiguredKind<Body> {
  readonly kind = 'datasets';
  readonly schema = 'NewDataset';

  constructor(
    private readonly database: Database,
    private readonly extensions: Extensions,
    private readonly secrets: Secrets,
    private readonly dcp: DcpSettings,
  ) {}

  async create(actor: Actor, body: Body): Promise<Schemas['PublishedDataset']> {
    const dataset = await this.rowOf(body);
    await this.database.write(async (tx) => {
      await tx.create(PublishedDataset, dataset, 'dataset');
      await this.index(tx, dataset);
      await auditItem(tx, actor, this, undefined, this.bodyOf(dataset));
    });
    return this.view(dataset);
  }

  async get(id: string): Promise<Schemas['PublishedDataset']> {
    return this.view(found(await this.database.find(PublishedDataset, { id }), 'dataset'));
  }

  async list(query: PageQuery): Promise<Schemas['PublishedDatasetPage']> {
    return mapPage(await this.database.page(PublishedDataset, 'id', query), (dataset) => this.view(dataset));
  }

  async change(
    actor: Actor,
    id: string,
    { id: named = id, source: given, keepCredentials = true, ...rest }: Schemas['DatasetChange'],
  ): Promise<Schemas['PublishedDataset']> {
    if (named !== id) throw invalid('id cannot be changed; publish a new dataset instead');
    const columns = this.columnsOf(id, rest);
    const source = given && (await this.sources.accept(given, 'source'));
    return this.database.write(async (tx) => {
      const stored = found(await tx.lock(PublishedDataset, { id }), 'dataset');
      const dataset = {
        ...stored,
        ...columns,
        ...(source && this.sourceColumns(source, keepCredentials ? stored.source : null)),
      };
      await tx.update(PublishedDataset, { id }, dataset);
      await unindex(tx, id);
      await this.index(tx, dataset);
      await auditItem(tx, actor, this, this.bodyOf(stored), this.bodyOf(dataset));
      return this.view(dataset);
    });
  }

  /** Adds a partner to the first offer that lists its consumers, unless the dataset is for it already. */
  async offerTo(tx: Transaction, { id, publication }: Publication, partnerId: string): Promise<void> {
    const dataset = await tx.lock(PublishedDataset, { id });
    // Another dataset may have taken the id.
    if (dataset?.publication !== publication) return;
    if (offersFor(dataset.offers, ['partners', `id ${partnerId}`]).length > 0) return;
    const consumers = dataset.offers.map((offer) => offer.consumers).find((list) => Array.isArray(list));
    consumers?.push(partnerId);
    await storeOffers(tx, dataset);
  }

  /** Takes a party out of every offer that names it. */
  async offerNoLonger(tx: Transaction, partnerId: string): Promise<void> {
    const named = await tx.findAll(DatasetAudience, { audience: `id ${partnerId}` });
    for (const dataset of await tx.lockAll(PublishedDataset, { id: named.map(({ datasetId }) => datasetId) })) {
      for (const offer of dataset.offers) {
        if (Array.isArray(offer.consumers)) offer.consumers = offer.consumers.filter((id) => id !== partnerId);
      }
      await storeOffers(tx, dataset);
    }
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.write(async (tx) => {
      await auditItem(tx, actor, this, this.bodyOf(await withdraw(tx, id)), undefined);
    });
  }

  async stored(rows: Rows): Promise<StoredItem<Body>[]> {
    return (await rows.findAll(PublishedDataset, {}, { orderBy: 'id' })).map((row) => ({ body: this.bodyOf(row) }));
  }

  shown<Shown extends Body>(body: Shown): Shown {
    return { ...body, source: body.source && this.sources.withoutSecrets(body.source) };
  }

  async plan(given: Body, stored: Body | undefined): Promise<Step & { body: Body }> {
    const dataset = await this.rowOf(given);
    const { id, publication, ...columns } = dataset;
    return {
      body: this.bodyOf(dataset),
      vacate: (tx) => unindex(tx, id),
      store: async (tx) => {
        await (stored ? tx.update(PublishedDataset, { id }, columns) : tx.create(PublishedDataset, dataset, 'dataset'));
        await this.index(tx, dataset);
      },
    };
  }

  planRemoval(id: string): Step {
    return { store: async (tx) => void (await withdraw(tx, id)) };
  }

  private async rowOf({ id, formats, source, ...rest }: Body): Promise<PublishedDataset> {
    const blank = { id, formats, title: null, description: null, source: null, paged: false, files: false, offers: [] };
    return {
      ...blank,
      properties: null,
      publication: randomUUID(),
      ...this.columnsOf(id, rest),
      ...(source && this.sourceColumns(await this.sources.accept(source, 'source'), null)),
    };
  }

  private get sources(): SourceRules {
    return sourceRules(this.extensions);
  }

  private columnsOf(
    id: string,
    { offers, properties, ...rest }: Omit<Schemas['DatasetChange'], 'source'>,
  ): Partial<PublishedDataset> {
    return {
      ...rest,
      ...(offers && { offers: checkedOffers(id, offers, this.dcp) }),
      ...(properties !== undefined && { properties: properties && checkedProperties(properties) }),
    };
  }

  private sourceColumns(given: Dataset, stored: PublishedDataset['source']): Partial<PublishedDataset> {
    const source = this.sources.withKeptSecrets(given, stored ? this.secrets.unseal(stored) : undefined, 'source');
    const shape = this.sources.shapeOf(source);
    return { source: this.secrets.seal(source), paged: shape === 'feed', files: shape === 'files' };
  }

  private async index(tx: Transaction, dataset: PublishedDataset): Promise<void> {
    const { id, source, formats } = dataset;
    await index(tx, dataset);
    if (source) await this.sources.adopt(tx, { kind: 'dataset', id }, this.secrets.unseal(source), formats);
  }

  private view(dataset: PublishedDataset): Schemas['PublishedDataset'] {
    return this.shown(this.bodyOf(dataset));
  }

  private bodyOf({
    id,
    title,
    description,
    properties,
    formats,
    source,
    offers,
  }: PublishedDataset): Schemas['PublishedDataset'] {
    return {
      id,
      title: title ?? undefined,
      description: description ?? undefined,
      properties: properties ?? undefined,
      formats,
      source: source ? this.secrets.unseal(source) : undefined,
      offers,
    };
  }
}
