import type { LookupAddress } from 'node:dns';
import type { LookupFunction } from 'node:net';
import type { AddressPolicy } from './address-policy.js';

export type Resolver = (host: string) => Promise<LookupAddress[]>;

export class ForbiddenAddress extends Error {}

/** The addresses of `host` that the policy allows. It throws when there are none. */
export async function allowedAddresses(
  policy: AddressPolicy,
  resolve: Resolver,
  protocol: string,
  host: string,
): Promise<LookupAddress[]> {
  const found = await resolve(host);
  const objections = found.map(({ address }) => policy.objection(protocol, host, address));
  const allowed = found.filter((_, index) => !objections[index]);
  if (allowed.length === 0) throw new ForbiddenAddress(objections[0] ?? 'has no address');
  return allowed;
}

/** The socket connects to the very addresses that were judged, so a name cannot change its answer in between. */
export function guardedLookup(policy: AddressPolicy, resolve: Resolver, protocol: string): LookupFunction {
  return (host, options, callback) => {
    allowedAddresses(policy, resolve, protocol, host).then(
      (allowed) => (options.all ? callback(null, allowed) : callback(null, allowed[0]!.address, allowed[0]!.family)),
      (error: Error) => callback(error, []),
    );
  };
}

/**
 * A proxy looks the name up itself, and may take any of its addresses, so all that the node can see must be allowed. A name
 * that only the proxy can look up passes if a public address would.
 */
export async function checkForProxy(
  policy: AddressPolicy,
  resolve: Resolver,
  protocol: string,
  host: string,
): Promise<void> {
  const found = await resolve(host).catch(() => []);
  const objection =
    found.length === 0
      ? policy.objectionToName(protocol, host)
      : found.map(({ address }) => policy.objection(protocol, host, address)).find(Boolean);
  if (objection) throw new ForbiddenAddress(objection);
}
