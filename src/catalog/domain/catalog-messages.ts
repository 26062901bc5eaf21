import type { Schemas } from '#generated/index.js';
import { contextFor } from '../../dataspace/domain/policy-form.js';

/** Marks a dataset that is pulled in pages. */
export const MEASUREMENTS = 'urn:waybill:measurements';

/** Marks a dataset whose pull gives a list of files. */
export const FILES = 'urn:waybill:files';

/** The property that tells a consumer which of its agreements serve what a dataset is now. */
export const CURRENT_AGREEMENTS = 'urn:waybill:currentAgreements';

/** A dataset as one caller may see it. */
export interface ListedDataset {
  readonly id: string;
  readonly title: string | null;
  readonly description: string | null;
  readonly formats: string[];
  readonly paged: boolean;
  readonly files: boolean;
  readonly offers: Schemas['Offer'][];
}

export const serviceAt = (endpointURL: string): Schemas['DataService'] => ({
  '@id': `${endpointURL}#service`,
  '@type': 'DataService',
  endpointURL,
});

export const contextOfDatasets = (datasets: readonly ListedDataset[]): string[] =>
  contextFor(...datasets.flatMap(({ offers }) => offers.map(({ policy }) => policy!)));

export function datasetBody(
  { id, title, description, formats, paged, files, offers }: ListedDataset,
  accessService: Schemas['DataService'],
): Schemas['CatalogDataset'] {
  return {
    '@id': id,
    '@type': 'Dataset',
    'dct:title': title ?? undefined,
    'dct:description': description ?? undefined,
    'dct:type': paged ? MEASUREMENTS : files ? FILES : undefined,
    hasPolicy: offers.map((offer) => ({ '@id': offer.id, '@type': 'Offer', ...offer.policy, '@context': undefined })),
    distribution: formats.map((format) => ({ '@type': 'Distribution', format, accessService })),
  };
}
