import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

export type Range = [ipaddr.IPv4 | ipaddr.IPv6, number];

/** `10.0.0.0/8`, or one address. */
export function parseRange(text: string): Range {
  const [address = '', bits] = text.split('/');
  const cidr = `${address}/${bits ?? (isIP(address) === 6 ? 128 : 32)}`;
  if (!isIP(address) || !ipaddr.isValidCIDR(cidr)) throw new Error('must list addresses or ranges such as 10.0.0.0/8');
  return ipaddr.parseCIDR(cidr);
}

export function inRanges(address: string, ranges: readonly Range[]): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  return ranges.some(([base, bits]) => base.kind() === parsed.kind() && parsed.match(base, bits));
}

/** A host name, or a range of addresses. */
export function parseAllowance(text: string): string | Range {
  const bare = unbracket(text);
  if (isIP(bare.split('/')[0]!)) return parseRange(bare);
  if (!/^[\w-]+(\.[\w-]+)*\.?$/.test(text)) throw new Error('must list hosts and CIDR ranges, without scheme or port');
  return normalName(text);
}

export const unbracket = (host: string): string => host.replace(/^\[(.*)\]$/, '$1');

const normalName = (host: string): string => host.toLowerCase().replace(/\.$/, '');

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

function isPublic(address: string): boolean {
  const parsed = ipaddr.process(address);
  return parsed.range() === 'unicast' && (parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6));
}

/** Where a caller's URL may lead: to a public address over HTTPS, or to what the operator allows. */
export class AddressPolicy {
  private readonly hosts: string[];
  private readonly ranges: Range[];

  constructor(allowed: readonly (string | Range)[]) {
    this.hosts = allowed.filter((item) => typeof item === 'string');
    this.ranges = allowed.filter((item) => typeof item !== 'string');
  }

  /** Why a connection to `address`, which `host` resolved to, is forbidden. Undefined if it is allowed. */
  objection(protocol: string, host: string, address: string): string | undefined {
    if (this.hosts.includes(normalName(host)) || inRanges(address, this.ranges)) return undefined;
    if (protocol !== 'https:') return 'must be an https URL';
    return isPublic(address) ? undefined : 'must lead to a public address';
  }

  /** For a name whose addresses are not known. */
  objectionToName(protocol: string, host: string): string | undefined {
    return protocol === 'https:' || this.hosts.includes(normalName(host)) ? undefined : 'must be an https URL';
  }

  /** What can be said without resolving a name. A name that passes is judged again at each connection. */
  objectionToUrl({ protocol, hostname }: URL): string | undefined {
    const host = unbracket(hostname);
    if (isIP(host)) return this.objection(protocol, host, host);
    if (/(^|\.)localhost$/.test(normalName(host))) {
      return this.objection(protocol, host, '::1') && this.objection(protocol, host, '127.0.0.1');
    }
    const couldBeAllowed = this.hosts.includes(normalName(host)) || this.ranges.length > 0;
    return protocol === 'https:' || couldBeAllowed ? undefined : 'must be an https URL';
  }
}
