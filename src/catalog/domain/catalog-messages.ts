import type { Schemas } from '#generated/index.js';
import { contextFor } from '../../dataspace/domain/policy-form.js';
import { forPeers } from '../../dataspace/domain/policy-spelling.js';
import { inCatalog } from './dataset-properties.js';
import type { Node } from './vocabulary.js';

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
  readonly properties: Node | null;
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
  contextFor(...datasets.flatMap(({ offers }) => offers.map(({ policy }) => forPeers(policy!))));

export const kindOf = ({ paged, files }: { paged?: boolean; files?: boolean }): string | undefined =>
  paged ? MEASUREMENTS : files ? FILES : undefined;

export function datasetBody(
  { id, title, description, properties, formats, paged, files, offers }: ListedDataset,
  accessService: Schemas['DataService'],
): Schemas['CatalogDataset'] {
  const [kind, { 'dct:type': type, ...further }] = [kindOf({ paged, files }), inCatalog(properties ?? {})];
  return {
    '@id': id,
    '@type': 'Dataset',
    'dct:title': title ?? undefined,
    'dct:description': description ?? undefined,
    // A node of an earlier release reads only the first.
    'dct:type': (kind && type ? [kind, type].flat() : (kind ?? type)) as Schemas['CatalogDataset']['dct:type'],
    ...further,
    hasPolicy: offers.map((offer) => ({
      '@id': offer.id,
      '@type': 'Offer',
      ...forPeers(offer.policy!),
      '@context': undefined,
    })),
    distribution: formats.map((format) => ({ '@type': 'Distribution', format, accessService })),
  };
}
