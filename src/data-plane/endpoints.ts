import type { Schemas } from '../platform/contract/documents.js';
import { below, checkHeaders, checkUrl } from '../platform/outbound/urls.js';
import { type Endpoint, endpointOf } from './domain/data-address.js';

/** The endpoint of a partner's data address, with its path joined to its URL, or a refusal that says what is wrong. */
export function usableEndpoint(address: Schemas['DataAddress']): Endpoint {
  const endpoint = endpointOf(address);
  const { href } = checkUrl('dataAddress', endpoint.url);
  checkHeaders('dataAddress', { ...endpoint.headers, 'content-type': endpoint.contentType ?? '' });
  return { ...endpoint, url: endpoint.path ? below(href, endpoint.path) : href };
}
