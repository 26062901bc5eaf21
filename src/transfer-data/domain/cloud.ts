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
