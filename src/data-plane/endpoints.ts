import type { Schemas } from '../platform/contract/documents.js';
import { below, checkHeaders, checkUrl } from '../platform/outbound/urls.js';
import { type Endpoint, endpointOf } from './domain/data-address.js';

/** The endpoint of a partner's data address, with its path and query joined to its URL, or a refusal that says what is wrong. */
export function usableEndpoint(address: Schemas['DataAddress']): Endpoint {
  const endpoint = endpointOf(address);
  const { href } = checkUrl('dataAddress', endpoint.url);
  checkHeaders('dataAddress', { ...endpoint.headers, 'content-type': endpoint.contentType ?? '' });
  const url = new URL(endpoint.path ? below(href, endpoint.path) : href);
  if (endpoint.query) url.search = [url.search.slice(1), endpoint.query.replace(/^\?/, '')].filter(Boolean).join('&');
  return { ...endpoint, url: url.href };
}
