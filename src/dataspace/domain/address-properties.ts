import type { Schemas } from '#generated/index.js';
import { EDC_NAMESPACE } from './edc.js';

/** Reads a data address's property, under its plain name or EDC's. An empty one counts as absent. */
export type Properties = (name: string) => string | undefined;

export function propertiesOf({ endpointProperties = [] }: Schemas['DataAddress']): Properties {
  return (wanted) =>
    endpointProperties.find(({ name }) => name === wanted || name === EDC_NAMESPACE + wanted)?.value || undefined;
}

/** The value for the Authorization header. */
export function authorizationOf(property: Properties): string | undefined {
  const token = property('authorization');
  return token && property('authType')?.toLowerCase() === 'bearer' && !/^bearer /i.test(token)
    ? `Bearer ${token}`
    : token;
}
