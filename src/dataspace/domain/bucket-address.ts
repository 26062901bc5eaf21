import type { Schemas } from '#generated/index.js';
import { EDC_NAMESPACE } from './edc.js';

type DataAddress = Schemas['DataAddress'];

const TYPE = 'AmazonS3';
const KEYS = ['accessKeyId', 'secretAccessKey', 'sessionToken', 'secret'];

const plain = (name: string): string => name.replace(EDC_NAMESPACE, '');

/** Whether it is the address of an `AmazonS3-PUSH`, which EDC defines. */
export const isBucketAddress = ({ endpointType }: DataAddress): boolean => plain(endpointType) === TYPE;

export function bucketAddress(properties: Record<string, string | undefined>): DataAddress {
  const endpointProperties = Object.entries(properties).flatMap(([name, value]) =>
    value ? { '@type': 'EndpointProperty' as const, name: EDC_NAMESPACE + name, value } : [],
  );
  return { '@type': 'DataAddress', endpointType: TYPE, endpointProperties };
}

/** EDC drops a property whose name is no IRI. The plain names stay beside its own. */
export function inEdcTerms(address: DataAddress): DataAddress {
  const given = address.endpointProperties ?? [];
  const added = given
    .filter(({ name }) => !name.includes(':') && !given.some((other) => other.name === EDC_NAMESPACE + name))
    .map((property) => ({ ...property, name: EDC_NAMESPACE + property.name }));
  return { ...address, endpointProperties: [...given, ...added] };
}

export const withoutBucketKeys = (address: DataAddress): DataAddress => ({
  ...address,
  endpointProperties: address.endpointProperties?.filter(({ name }) => !KEYS.includes(plain(name))),
});
