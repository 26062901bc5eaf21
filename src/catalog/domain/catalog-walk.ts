import type { Schemas } from '#generated/index.js';

type Reference = Schemas['CatalogReference'];

export const FIRST_PAGE = 'catalog/request';

/** Both keep a cursor short enough for a URL. */
const MAX_FOLLOWED = 16;
const MAX_ADDRESS_LENGTH = 255;

/** Where a reading goes on. */
export interface Place {
  /** A page of the partner's, and how many of its datasets have been given. */
  readonly path: string;
  readonly skip?: number;
  /** The addresses of the catalogs that have been referred to, and how many of those have been begun. */
  readonly referred?: readonly string[];
  readonly begun?: number;
}

/** The address of the catalog that is being read, unless it is the first. */
export const referredAddress = ({ referred = [], begun = 0 }: Place): string | undefined => referred[begun - 1];

export function nextCatalog({ referred = [], begun = 0 }: Place): Place | undefined {
  return begun < referred.length ? { path: `${referred[begun]}/${FIRST_PAGE}`, referred, begun: begun + 1 } : undefined;
}

const baseOf = (address: string): string => address.replace(/(\/catalog(\/request)?)?\/?$/, '');

/** Queues a catalog once, or says why not. The node's credential would go with the request, so it must be the partner's own. */
export function follow(
  place: Place,
  { connectorAddress, providerId }: Reference,
  partner: { id: string; address: string },
): { place: Place; unread?: string } {
  const { referred = [] } = place;
  if (!URL.canParse(connectorAddress)) return { place, unread: 'its address is not a URL' };
  const [url, first] = [new URL(connectorAddress), new URL(partner.address)];
  if (url.origin !== first.origin) return { place, unread: 'it is on another origin' };
  if ((providerId ?? partner.id) !== partner.id) return { place, unread: "it is another participant's" };
  const base = url.origin + baseOf(url.pathname);
  if ([first.origin + baseOf(first.pathname), ...referred].includes(base)) return { place };
  if (base.length > MAX_ADDRESS_LENGTH) return { place, unread: 'its address is too long' };
  if (referred.length >= MAX_FOLLOWED) return { place, unread: `only ${MAX_FOLLOWED} references are followed` };
  return { place: { ...place, referred: [...referred, base] } };
}

export const isAt = ({ connectorAddress }: Reference, base: string): boolean =>
  URL.canParse(connectorAddress) &&
  new URL(connectorAddress).origin + baseOf(new URL(connectorAddress).pathname) === base;
