import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { changesIn } from '../../platform/contract/sent-back.js';
import { PartnerCatalogs } from './partner-catalogs.js';
import { PublishedDatasets } from './published-datasets.js';

@Controller()
export class DatasetsController {
  constructor(
    private readonly datasets: PublishedDatasets,
    private readonly partners: PartnerCatalogs,
  ) {}

  @Operation('createDataset')
  create({ actor, body }: Call<'createDataset'>): Promise<Result<'createDataset'>> {
    return this.datasets.create(actor, body);
  }

  @Operation('listDatasets')
  list({ query }: Call<'listDatasets'>): Promise<Result<'listDatasets'>> {
    return this.datasets.list(query);
  }

  @Operation('getDataset')
  get({ path }: Call<'getDataset'>): Promise<Result<'getDataset'>> {
    return this.datasets.get(path.id);
  }

  @Operation('changeDataset')
  async change({ actor, path, body }: Call<'changeDataset'>): Promise<Result<'changeDataset'>> {
    return this.datasets.change(actor, path.id, await changesIn(body, () => this.datasets.get(path.id)));
  }

  @Operation('removeDataset')
  remove({ actor, path }: Call<'removeDataset'>): Promise<Result<'removeDataset'>> {
    return this.datasets.remove(actor, path.id);
  }

  @Operation('readPartnerCatalog')
  readPartnerCatalog({ query }: Call<'readPartnerCatalog'>): Promise<Result<'readPartnerCatalog'>> {
    return this.partners.read(query);
  }
}
