const DID_WEB = /^did:web:([a-z0-9.-]+(?:%3a\d{1,5})?)((?::(?:[\w.-]|%[0-9a-f]{2})+)*)$/i;

/** Where a DID's document is, without the scheme. Undefined for anything but a `did:web`. */
export function documentPlace(did: string): { host: string; path: string } | undefined {
  const [, name, segments = ''] = did.length <= 255 && did.startsWith('did:web:') ? (DID_WEB.exec(did) ?? []) : [];
  const place = {
    host: name?.replace(/%3a/i, ':') ?? '',
    path: `${segments.replaceAll(':', '/') || '/.well-known'}/did.json`,
  };
  const url = `https://${place.host}${place.path}`;
  // A segment of dots would lead to the document of another DID.
  return name && URL.canParse(url) && new URL(url).pathname === place.path ? place : undefined;
}

export const isDidWeb = (text: string): boolean => documentPlace(text) !== undefined;

/** The DIDs whose documents lie at this address or above it, the nearest first. */
export function didsAbove({ host, pathname }: URL): string[] {
  const steps = [encodeURIComponent(host), ...pathname.split('/').filter(Boolean).slice(0, 2)];
  return steps.map((_, cut) => `did:web:${steps.slice(0, steps.length - cut).join(':')}`).filter(isDidWeb);
}
