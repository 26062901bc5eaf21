import { Controller } from '@nestjs/common';
import { nonEmpty } from '../../dataspace/domain/wire.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { Reply } from '../../platform/contract/reply.js';
import { found } from '../../platform/refusal.js';
import { filterOf } from '../domain/catalog-filter.js';
import { contextOfDatasets, CURRENT_AGREEMENTS, datasetBody, serviceAt } from '../domain/catalog-messages.js';
import { VisibleDatasets } from '../visible-datasets.js';

@Controller()
export class CatalogController {
  constructor(
    private readonly datasets: VisibleDatasets,
    private readonly settings: NodeSettings,
  ) {}

  @Operation('requestCatalog')
  async request({ caller, query, body }: Call<'requestCatalog'>): Promise<Result<'requestCatalog'>> {
    const { datasets, next, previous } = await this.datasets.page(caller, filterOf(body.filter), query.cursor);
    const { publicUrl, id: participantId } = this.settings;
    const service = serviceAt(publicUrl);
    const links = Object.entries({ next, previous }).flatMap(([rel, cursor]) =>
      cursor ? `<${publicUrl}/catalog/request?cursor=${cursor}>; rel="${rel}"` : [],
    );
    return new Reply(
      {
        '@context': contextOfDatasets(datasets),
        '@id': `${publicUrl}/catalog`,
        '@type': 'Catalog' as const,
        participantId,
        service: [service],
        dataset: nonEmpty(datasets.map((dataset) => datasetBody(dataset, service))),
      },
      { link: links.join(', ') || undefined },
    );
  }

  @Operation('getCatalogDataset')
  async get({ caller, path }: Call<'getCatalogDataset'>): Promise<Result<'getCatalogDataset'>> {
    const dataset = found(await this.datasets.find(caller, path.id), 'dataset with an offer for the caller');
    return {
      '@context': contextOfDatasets([dataset]),
      ...datasetBody(dataset, serviceAt(this.settings.publicUrl)),
      [CURRENT_AGREEMENTS]: await this.datasets.currentAgreements(caller, dataset),
    };
  }
}
