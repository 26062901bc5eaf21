import type { Schemas } from '#generated/index.js';
import { contextFor, withContexts } from '../../dataspace/domain/policy-form.js';
import { isObject, listOfAny } from '../../evidence/policy-rules.js';
import { termsInWords } from '../../evidence/policy-words.js';

/** Marks a dataset that is pulled in pages. */
const MEASUREMENTS = 'urn:waybill:measurements';

/** A dataset as one caller may see it. */
export interface ListedDataset {
  readonly id: string;
  readonly title: string | null;
  readonly description: string | null;
  readonly formats: string[];
  readonly paged: boolean;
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
  { id, title, description, formats, paged, offers }: ListedDataset,
  accessService: Schemas['DataService'],
): Schemas['CatalogDataset'] {
  return {
    '@id': id,
    '@type': 'Dataset',
    'dct:title': title ?? undefined,
    'dct:description': description ?? undefined,
    'dct:type': paged ? MEASUREMENTS : undefined,
    hasPolicy: offers.map((offer) => ({ '@id': offer.id, '@type': 'Offer', ...offer.policy, '@context': undefined })),
    distribution: formats.map((format) => ({ '@type': 'Distribution', format, accessService })),
  };
}

/** The datasets of a partner's catalog, and of the catalogs that it holds. */
export function datasetsIn(catalog: Record<string, unknown>): Record<string, unknown>[] {
  return [
    ...listOfAny(catalog.dataset).filter(isObject),
    ...listOfAny(catalog.catalog).filter(isObject).flatMap(datasetsIn),
  ];
}

/** Connectors differ, so this takes what it finds. Undefined for what has no id. */
export function partnerDataset(
  dataset: Record<string, unknown>,
  providerId: string,
  context: unknown,
): Schemas['PartnerDataset'] | undefined {
  const id = textIn(dataset['@id']);
  if (!id) return undefined;
  const named = (...names: string[]): string | undefined => names.map((name) => textIn(dataset[name])).find(Boolean);
  const distributions = listOfAny(dataset.distribution).filter(isObject);
  const offers = [dataset, ...distributions].flatMap(({ hasPolicy }) => listOfAny(hasPolicy).filter(isObject));
  return {
    id,
    providerId,
    title: named('dct:title', 'title', 'edc:name', 'name'),
    description: named('dct:description', 'description', 'edc:description'),
    paged: named('dct:type') === MEASUREMENTS,
    formats: [...new Set(distributions.flatMap(({ format }) => textIn(format) ?? []))],
    offers: offers.flatMap(({ '@id': offerId, '@type': type, ...policy }) =>
      typeof offerId === 'string'
        ? { id: offerId, policy: withContexts(policy, context), terms: termsInWords(policy) }
        : [],
    ),
  };
}

function textIn(value: unknown): string | undefined {
  const [first] = listOfAny(value);
  const text = isObject(first) ? (first['@value'] ?? first['@id']) : first;
  return typeof text === 'string' ? text : undefined;
}
