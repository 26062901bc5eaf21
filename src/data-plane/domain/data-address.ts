import type { Schemas } from '#generated/index.js';
import { invalid } from '../../platform/domain/refusal.js';

type DataAddress = Schemas['DataAddress'];

/** EDC reads no top-level `endpoint`, and puts this before the name of each property. */
const EDC = 'https://w3id.org/edc/v0.0.1/ns/';
const PUSH_METHODS = ['POST', 'PUT', 'PATCH'];

/** What a data address amounts to. */
export interface Endpoint {
  readonly url: string;
  /** Goes after the URL's own path. */
  readonly path: string | undefined;
  readonly headers: Record<string, string>;
  readonly pushMethod: string;
  readonly contentType: string | undefined;
}

/** In both the standard spelling and EDC's. */
export function pullAddress(endpoint: string, authorization: string): DataAddress {
  const standard = { authorization, authType: 'bearer' };
  const properties = [
    ...Object.entries(standard),
    ...Object.entries({ endpoint, ...standard }).map(([name, value]) => [EDC + name, value] as const),
  ];
  return {
    '@type': 'DataAddress',
    endpointType: 'https://w3id.org/idsa/v4.1/HTTP',
    endpoint,
    endpointProperties: properties.map(([name, value]) => ({ '@type': 'EndpointProperty', name, value })),
  };
}

export function endpointOf({ endpoint, endpointProperties = [] }: DataAddress): Endpoint {
  const property = (wanted: string): string | undefined =>
    endpointProperties.find(({ name }) => name === wanted || name === EDC + wanted)?.value || undefined;

  const url = property('baseUrl') ?? endpoint ?? property('endpoint');
  if (!url) throw invalid('dataAddress has no endpoint, and no baseUrl among its properties');
  const pushMethod = property('method')?.toUpperCase() ?? 'POST';

  const headers: Record<string, string> = {};
  const [authorization, authCode] = [property('authorization'), property('authCode')];
  const bare = property('authType')?.toLowerCase() === 'bearer' && !/^bearer /i.test(authorization ?? '');
  if (authorization) headers.authorization = bare ? `Bearer ${authorization}` : authorization;
  if (authCode) headers[property('authKey')?.toLowerCase() ?? 'authorization'] = authCode;
  return { url, path: property('path'), headers, pushMethod, contentType: property('contentType') };
}

export function checkPushMethod({ pushMethod }: Endpoint): void {
  if (!PUSH_METHODS.includes(pushMethod)) {
    throw invalid(`dataAddress must have ${PUSH_METHODS.join(' or ')} as its method`);
  }
}
