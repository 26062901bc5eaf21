import { authorizationOf, propertiesOf } from '../../dataspace/domain/address-properties.js';
import { EDC_NAMESPACE } from '../../dataspace/domain/edc.js';
import type { DataAddress } from './messages.js';

const EDC_PROPERTIES = [
  'baseUrl',
  'path',
  'queryParams',
  'method',
  'contentType',
  'authKey',
  'authCode',
  'nonChunkedTransfer',
];
const HTTP_TYPES = ['HttpData', 'https://w3id.org/idsa/v4.1/HTTP'];

/** An HTTP address as EDC's data plane needs it for a push. The standard spelling stays beside EDC's. */
export function edcPushAddress(address: DataAddress): DataAddress {
  if (!HTTP_TYPES.includes(address.endpointType)) return address;
  const given = address.endpointProperties ?? [];
  const property = propertiesOf(address);
  const authorization = authorizationOf(property);
  const implied: Record<string, string | undefined> = {
    baseUrl: address.endpoint ?? property('endpoint'),
    authKey: (authorization ?? property('authCode')) && 'Authorization',
    authCode: authorization,
  };
  const added = EDC_PROPERTIES.flatMap((name) => {
    const value = property(name) ?? implied[name];
    return value && !given.some((other) => other.name === EDC_NAMESPACE + name)
      ? { '@type': 'EndpointProperty' as const, name: EDC_NAMESPACE + name, value }
      : [];
  });
  return { ...address, endpointType: 'HttpData', endpointProperties: [...given, ...added] };
}
