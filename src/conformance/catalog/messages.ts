import type { Client } from '../client.js';
import { objectWith, type Reply, shape } from '../reply.js';
import { segment } from '../text.js';
import { context, listOf, message, text } from '../transfers/messages.js';

export interface Offer {
  readonly '@id': string;
  readonly [member: string]: unknown;
}

export interface Dataset {
  readonly '@id': string;
  readonly hasPolicy?: Offer[];
}

const identified = objectWith({ '@id': text });
const service = objectWith({ '@id': text, '@type': { const: 'DataService' }, endpointURL: text });
const offers = { hasPolicy: listOf(identified) };
const distributions = { distribution: listOf(objectWith({ format: text, accessService: { oneOf: [text, service] } })) };

const listing = (name: string, members: Record<string, object>): ((page: Reply) => { dataset?: Dataset[] }) =>
  shape<{ dataset?: Dataset[] }>(name, objectWith({}, { dataset: listOf(objectWith({ '@id': text, ...members })) }));

export const listed = listing('Catalog', {});

export const offered = listing('Catalog with offers', offers);

export const distributed = listing('Catalog with distributions', distributions);

export const rootCatalog = shape(
  'Catalog',
  objectWith(
    { '@context': context, '@id': text, '@type': { const: 'Catalog' }, participantId: text },
    { dataset: listOf(identified), catalog: listOf(identified), service: listOf(service) },
  ),
);

export const rootDataset = shape<Required<Dataset>>(
  'Dataset',
  objectWith({ '@context': context, '@id': text, ...offers, ...distributions }),
);

export const catalogError = shape(
  'CatalogError',
  objectWith({ '@context': context, '@type': { const: 'CatalogError' } }, { code: text, reason: { type: 'array' } }),
);

export const FIRST_PAGE = '/catalog/request';

export const requestCatalog = (client: Client, fields: object = {}, path = FIRST_PAGE): Promise<Reply> =>
  client.send('POST', path, { json: message('CatalogRequestMessage', fields) });

export const readDataset = (client: Client, id: string): Promise<Reply> =>
  client.send('GET', `/catalog/datasets/${segment(id)}`);
