import type { VerifiableCredential } from './credential.js';

export const TYPE_ALIAS = 'org.eclipse.dspace.dcp.vc.type';
const ID_ALIAS = 'org.eclipse.dspace.dcp.vc.id';

/** Names credentials by their type or their id. Dataspaces differ in the alias. */
export interface Scope {
  readonly alias: string;
  readonly value: string;
}

/** A type can contain colons, and `:read` is optional. */
export function readScope(text: string): Scope | undefined {
  const [, alias, value] = /^([^:\s]+):(\S+?)(?::read)?$/.exec(text) ?? [];
  return alias && value ? { alias, value } : undefined;
}

/** EDC demands the `:read`. */
export const scopeText = ({ alias, value }: Scope): string => `${alias}:${value}:read`;

export const isByType = ({ alias }: Scope): boolean => alias.endsWith('.vc.type');

export function isNamedBy({ id, types }: Pick<VerifiableCredential, 'id' | 'types'>, scope: Scope): boolean {
  return isByType(scope) ? types.includes(scope.value) : scope.alias === ID_ALIAS && scope.value === id;
}
