/** Arrowhead names a system `system.cloud.operator.arrowhead.eu`. */
const SYSTEM = /^([^.]+)\.([^.]+\.[^.]+\.arrowhead\.eu)$/;

/** What the Service Registry accepts as the name of a system or a service. */
export const REGISTRY_NAME = /^[a-z]([0-9a-z-]{0,61}[0-9a-z])?$/i;

export interface System {
  readonly name: string;
  readonly cloud: string;
}

/** In lower case, since Arrowhead ignores case. Undefined for a common name that is not in its form. */
export function systemOf(commonName: string | undefined): System | undefined {
  const [, name, cloud] = SYSTEM.exec(commonName?.toLowerCase() ?? '') ?? [];
  return name && cloud ? { name, cloud } : undefined;
}

/** Arrowhead 5 says in a certificate's `dnQualifier` what it is for. Only systems and operators may call a service. */
const OTHER_PROFILES = new Map([
  ['de', 'a device'],
  ['on', 'a system that is being onboarded'],
  ...['ma', 'ga', 'or', 'lo'].map((code) => [code, 'an authority'] as const),
]);

export const otherProfile = (qualifier = ''): string | undefined => OTHER_PROFILES.get(qualifier);

/** Arrowhead 5 writes a system's name so. */
export const pascalCase = (name: string): string =>
  name.replace(/(?:^|[-_ ]+)(.)/g, (_, letter: string) => letter.toUpperCase());
