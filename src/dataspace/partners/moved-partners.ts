import { knownAddressOf, type PartnerColumns } from './partner.table.js';

const MOST_ADDRESSES = 20;

/** What `Joined.addresses` becomes when the same node joins again, at `address`. */
export function addressesAfter(earlier: PartnerColumns | undefined, address: string | null): string[] {
  const all = [address, earlier && knownAddressOf(earlier), ...(earlier?.joined?.addresses ?? [])];
  return [...new Set(all.filter((one) => typeof one === 'string'))].slice(0, MOST_ADDRESSES);
}

/**
 * Where a URL of this partner's is now. Agreements, transfers and data addresses keep the address of their day, and a joined
 * node serves all of those below one address. A partner that was added by hand may have several servers, so it is not followed.
 */
export function followed(partner: PartnerColumns | undefined, url: string): string {
  const current = partner && knownAddressOf(partner);
  if (!current || !partner.joined?.addresses) return url;
  // One address can lie below another, so the longest that fits decides.
  const [base] = [current, ...partner.joined.addresses]
    .filter((address) => url.startsWith(address) && /^($|[/?])/.test(url.slice(address.length)))
    .sort((one, other) => other.length - one.length);
  return base === undefined ? url : current + url.slice(base.length);
}
