import type { Schemas } from '#generated/index.js';
import { authorizationOf, propertiesOf } from '../../dataspace/domain/address-properties.js';
import { EDC_NAMESPACE } from '../../dataspace/domain/edc.js';
import { invalid, quote } from '../../platform/refusal.js';
import { type Refresh, refreshProperties } from './refresh.js';

type DataAddress = Schemas['DataAddress'];

const HEADER = 'header:';
const PUSH_METHODS = ['POST', 'PUT', 'PATCH'];

/** What a data address amounts to. */
export interface Endpoint {
  readonly url: string;
  /** Goes after the URL's own path. */
  readonly path: string | undefined;
  readonly query: string | undefined;
  readonly headers: Record<string, string>;
  readonly pushMethod: string;
  readonly contentType: string | undefined;
  /** A push must have a Content-Length. */
  readonly needsLength: boolean;
}

/** In both the standard spelling and that of EDC, which reads no top-level `endpoint`. */
export function bearerAddress(endpoint: string, authorization: string, refresh?: Refresh): DataAddress {
  const standard = { authorization, authType: 'bearer' };
  const properties = [
    ...Object.entries(standard),
    ...Object.entries({ endpoint, ...standard }).map(([name, value]) => [EDC_NAMESPACE + name, value] as const),
    ...(refresh ? refreshProperties(refresh) : []),
  ];
  return {
    '@type': 'DataAddress',
    endpointType: 'https://w3id.org/idsa/v4.1/HTTP',
    endpoint,
    endpointProperties: properties.map(([name, value]) => ({ '@type': 'EndpointProperty', name, value })),
  };
}

export function endpointOf(address: DataAddress): Endpoint {
  const property = propertiesOf(address);
  const url = property('baseUrl') ?? address.endpoint ?? property('endpoint');
  if (!url) throw invalid('dataAddress has no endpoint, and no baseUrl among its properties');

  const headers = Object.fromEntries(
    namesOf(address).flatMap((name) =>
      name.startsWith(HEADER) ? [[name.slice(HEADER.length).toLowerCase(), property(name) ?? '']] : [],
    ),
  );
  const [authorization, authCode] = [authorizationOf(property), property('authCode')];
  if (authorization) headers.authorization = authorization;
  if (authCode) headers[property('authKey')?.toLowerCase() ?? 'authorization'] = authCode;
  return {
    url,
    path: property('path'),
    query: property('queryParams'),
    headers,
    pushMethod: property('method')?.toUpperCase() ?? 'POST',
    contentType: property('contentType'),
    needsLength: property('nonChunkedTransfer')?.toLowerCase() === 'true',
  };
}

/** Refuses what a push could only ignore. */
export function checkPushable(address: DataAddress): void {
  const { pushMethod, headers } = endpointOf(address);
  if (!PUSH_METHODS.includes(pushMethod)) {
    throw invalid(`dataAddress must have ${PUSH_METHODS.join(' or ')} as its method`);
  }
  const inVault = namesOf(address).find((name) => name === 'secretName' || name.startsWith('oauth2:'));
  if (inVault && Object.keys(headers).length === 0) {
    throw invalid(
      `dataAddress has ${quote(inVault)}, which needs a secret from the provider's vault; give authKey and authCode`,
    );
  }
}

const namesOf = ({ endpointProperties = [] }: DataAddress): string[] =>
  endpointProperties.map(({ name }) => name.replace(EDC_NAMESPACE, ''));
