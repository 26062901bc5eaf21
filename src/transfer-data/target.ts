import type { Schemas } from '../platform/contract/documents.js';
import { checkPeerTls, type PeerTls } from '../platform/outbound/peer-tls.js';
import { changedUrl, urlShown } from '../platform/outbound/secret-urls.js';
import { invalid } from '../platform/refusal.js';

/** The other end of a destination or a feed, with its secrets. It is stored encrypted. */
export interface Target {
  readonly url: string;
  readonly headers?: Schemas['SecretHeaders'];
  readonly tls?: PeerTls;
}

/** Gives a target whose URL is valid as it is to be stored, or a refusal that names the field. */
export function withCheckedTls(target: Target, schemes: readonly string[]): Target {
  if (target.tls && !new URL(target.url).protocol.endsWith('s:')) {
    const secure = schemes.filter((scheme) => scheme.endsWith('s')).map((scheme) => `${scheme}://`);
    throw invalid(`tls needs a url that begins with ${secure.join(' or ')}`);
  }
  return { ...target, tls: target.tls && checkPeerTls('tls', target.tls) };
}

export function changedTarget(
  old: Target,
  { url, headers, tls }: Partial<Omit<Target, 'tls'>> & { tls?: PeerTls | null },
): Target {
  return {
    url: changedUrl(old.url, url),
    headers: headers ?? old.headers,
    tls: tls === undefined ? old.tls : (tls ?? undefined),
  };
}

/** A body that has a target's fields, without their secrets. */
export function withoutSecrets({ url, headers, tls, ...rest }: Target, toManager?: boolean): object {
  return { ...rest, url: urlShown(url, toManager), tls: { ca: tls?.ca, cert: tls?.cert } };
}
