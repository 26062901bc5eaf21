import { Injectable } from '@nestjs/common';
import { CREDENTIAL_DEMAND } from '../credentials/index.js';
import { Agreement } from '../dataspace/agreements/agreement.table.js';
import { Partners } from '../dataspace/partners/partners.js';
import type { Caller } from '../platform/auth/caller.js';
import { decodeCursor, encodeCursor } from '../platform/contract/page.js';
import { above, aboveOrNull, under } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { canonical } from '../platform/json/canonical.js';
import { Extends } from '../platform/extensions.js';
import { Secrets } from '../platform/keys/secrets.js';
import { Clock } from '../platform/time/clock.js';
import { AgreedSources } from './agreed-sources.js';
import { DatasetAudience, PublishedDataset } from './dataset.table.js';
import { audiencesOfViewer, hasRunOut, holdersOf, offersFor } from './domain/audience.js';
import type { CatalogFilter } from './domain/catalog-filter.js';
import type { ListedDataset } from './domain/catalog-messages.js';
import { inCatalog } from './domain/dataset-properties.js';
import { type Criterion, ID, meetsAll } from './domain/criteria.js';
import { nameOf, resolved, WELL_KNOWN } from './domain/vocabulary.js';

export interface CatalogPage {
  readonly datasets: ListedDataset[];
  readonly next: string | null;
  readonly previous: string | null;
}

/** A page is cut short at this many characters of JSON, so that a consumer can bound what it reads. */
const MAX_PAGE_LENGTH = 2 ** 20;
/** What a distribution takes besides its format, generously. */
const DISTRIBUTION_LENGTH = 250;
const DATASETS_PER_READ = 50;
const MAX_CURRENT_AGREEMENTS = 100;

/** The datasets and offers that are meant for a caller, and have not run out. */
@Injectable()
@Extends(CREDENTIAL_DEMAND)
export class VisibleDatasets {
  constructor(
    private readonly database: Database,
    private readonly partners: Partners,
    private readonly sources: AgreedSources,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  /** With the caller's offers only. Undefined when there is none. */
  async find(caller: Caller, id: string): Promise<PublishedDataset | undefined> {
    return (await this.load([id], await this.audiencesOf(caller)))[0];
  }

  /** Those of the caller's latest agreements that serve what the dataset is now. Undefined if it has none at all. */
  async currentAgreements({ id: consumerId }: Caller, dataset: PublishedDataset): Promise<string[] | undefined> {
    const agreements = await this.database.findAll(
      Agreement,
      { datasetId: dataset.id, consumerId },
      { orderBy: 'id', descending: true, limit: MAX_CURRENT_AGREEMENTS },
    );
    const published = canonical([dataset.source && this.secrets.unseal(dataset.source)]);
    const current: string[] = [];
    for (const agreement of agreements) {
      const served = await this.sources.of(agreement);
      if (canonical([served]) === published) current.push(agreement.id);
    }
    return agreements.length > 0 ? current : undefined;
  }

  /** A cursor says from which id, and in which direction. It takes the place of the filter's offset. */
  async page(
    caller: Caller,
    { offset, limit, criteria }: CatalogFilter,
    cursor: string | undefined,
  ): Promise<CatalogPage> {
    const audiences = await this.audiencesOf(caller);
    const [direction, from] = decodeCursor<[string, string]>({ cursor }, 'string', 'string') ?? ['after', ''];
    const [backwards, skipped] = [direction === 'before', cursor === undefined ? offset : 0];
    const datasets: PublishedDataset[] = [];
    let [length, more] = [0, false];
    for await (const dataset of this.matching(audiences, criteria, { from, backwards, skipped })) {
      if ((more = datasets.length === limit || length > MAX_PAGE_LENGTH)) break;
      datasets.push(dataset);
      length += lengthOf(dataset);
    }
    const [nearest, furthest] = [datasets[0]?.id, datasets.at(-1)?.id];
    const behind = nearest !== undefined && (cursor !== undefined || skipped > 0);
    const onward = more ? encodeCursor([direction, furthest!]) : null;
    const back = behind ? encodeCursor([backwards ? 'after' : 'before', nearest]) : null;
    return backwards
      ? { datasets: datasets.reverse(), next: back, previous: onward }
      : { datasets, next: onward, previous: back };
  }

  async dependsOn(credentialType: string): Promise<boolean> {
    return (await this.database.find(DatasetAudience, { audience: holdersOf(credentialType) })) !== undefined;
  }

  private async audiencesOf(caller: Caller): Promise<string[]> {
    return audiencesOfViewer(caller, await this.partners.has(caller.id));
  }

  /** Without criteria, what is skipped is not even loaded. */
  private async *matching(
    audiences: string[],
    criteria: Criterion[],
    { from, backwards, skipped }: { from: string; backwards: boolean; skipped: number },
  ): AsyncGenerator<PublishedDataset> {
    const only = criteria.find(({ path, operator }) => path[0] === ID && operator === '=')?.values;
    let [unloaded, unwanted] = criteria.length === 0 ? [skipped, 0] : [0, skipped];
    for (let last: string | undefined = from; last !== undefined; unloaded = 0) {
      const ids: string[] =
        only ?? (await this.ids(audiences, last, backwards, unloaded + DATASETS_PER_READ)).slice(unloaded);
      for (const dataset of await this.load(ids, audiences)) {
        const properties = resolved(dataset.properties ?? {}, WELL_KNOWN, nameOf);
        if (meetsAll({ ...dataset, properties }, criteria) && unwanted-- <= 0) yield dataset;
      }
      last = ids[DATASETS_PER_READ - 1];
    }
  }

  /** Ids are ASCII, so they sort here as they do in either database. */
  private async ids(audiences: string[], from: string, descending: boolean, limit: number): Promise<string[]> {
    const ids = new Set<string>();
    const until = aboveOrNull(this.clock.now());
    for (const audience of audiences) {
      const match = { audience, datasetId: (descending ? under : above)(from), until };
      const rows = await this.database.findAll(DatasetAudience, match, { orderBy: 'datasetId', descending, limit });
      for (const { datasetId } of rows) ids.add(datasetId);
    }
    return (descending ? [...ids].sort().reverse() : [...ids].sort()).slice(0, limit);
  }

  /** In the order of `ids`. */
  private async load(ids: string[], audiences: string[]): Promise<PublishedDataset[]> {
    const rows = new Map((await this.database.findAll(PublishedDataset, { id: ids })).map((row) => [row.id, row]));
    return ids
      .flatMap((id) => rows.get(id) ?? [])
      .flatMap((row) => {
        const offers = offersFor(row.offers, audiences).filter((offer) => !hasRunOut(offer, this.clock.now()));
        return offers.length > 0 ? [{ ...row, offers }] : [];
      });
  }
}

const lengthOf = ({ title, description, properties, formats, offers }: PublishedDataset): number =>
  JSON.stringify([title, description, properties && inCatalog(properties), formats, offers.map(({ policy }) => policy)])
    .length +
  formats.length * DISTRIBUTION_LENGTH;
