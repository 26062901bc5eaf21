import { Injectable } from '@nestjs/common';
import { codeOf, quote, Refusal, unavailable } from '../../platform/refusal.js';
import { DcpSettings } from '../dcp-settings.js';
import { idOf } from '../domain/claims.js';
import { DidDocument, type Relationship } from '../domain/did-document.js';
import { documentPlace } from '../domain/did-web.js';
import { broken } from '../domain/rules.js';
import { checkSignedBy, type Jwt, type JwtKind } from '../jwt.js';
import { OwnDid } from '../own-did.js';
import { BoundedFetches } from './bounded-fetches.js';
import { documentCache } from './document-cache.js';

const KEEP_MS = 300_000;
const MAX_DOCUMENT_BYTES = 64 * 1024;
/** An unknown key causes a fetch, but forged ones cause no more than one for each DID in this time. */
const REFETCH_MS = 5000;

const RELATIONSHIPS: Record<JwtKind, Relationship> = {
  token: 'capabilityInvocation',
  presentation: 'authentication',
  credential: 'assertionMethod',
};

interface Fetched {
  readonly document: DidDocument;
  readonly size: number;
  /** When the fetch began. */
  readonly at: number;
}

/** Finds DID documents, and checks signatures by them. */
@Injectable()
export class DidResolver {
  private readonly documents = documentCache<Fetched>(KEEP_MS, 8 * 2 ** 20);
  private readonly refetches = documentCache<Fetched & { readonly forKid: string | undefined }>(
    REFETCH_MS,
    2 * 2 ** 20,
  );

  constructor(
    private readonly fetches: BoundedFetches,
    private readonly own: OwnDid,
    private readonly settings: DcpSettings,
  ) {}

  async resolve(did: string): Promise<DidDocument> {
    return (await this.cached(did)).document;
  }

  /** The address of one of a DID's services. */
  async endpoint(did: string, type: string): Promise<string> {
    const [endpoint] = (await this.resolve(did)).endpoints(type);
    if (!endpoint) throw broken('did-unresolvable', `the DID document of ${did} names no ${type}`);
    return endpoint;
  }

  async checkSignature(jwt: Jwt, kind: JwtKind, did: string): Promise<void> {
    const document = await this.documentWith(did, jwt.kid);
    const [key, signed] = [
      document.keyOf(jwt.kid),
      `a ${kind} is signed with ${jwt.kid === undefined ? 'an unnamed key' : quote(jwt.kid)}`,
    ];
    if (!key) {
      throw broken(`${kind}-key`, `${signed}, which is not ${jwt.kid === undefined ? 'the one' : 'a'} key of ${did}`);
    }
    if (!document.allows(key.id, RELATIONSHIPS[kind])) {
      throw broken(`${kind}-key`, `${signed}, which its DID document does not list under ${RELATIONSHIPS[kind]}`);
    }
    await checkSignedBy(jwt, kind, key.jwk);
  }

  /** It is fetched again if it lacks that key. */
  async documentWith(did: string, kid: string | undefined): Promise<DidDocument> {
    const asked = performance.now();
    const { document, at } = await this.cached(did);
    if (document.keyOf(kid) || kid === undefined || !document.owns(kid) || at >= asked) return document;
    const again = await this.refetches.get(did, () =>
      this.load(did).then((fetched) => {
        this.documents.put(did, fetched);
        return { ...fetched, forKid: kid };
      }),
    );
    // The key may be newer than the last look, and its owner must not get a refusal that looks final.
    if (again.forKid !== kid && !again.document.keyOf(kid)) {
      throw unavailable(`the DID document of ${did} was just read, and did not have that key; try again shortly`);
    }
    return again.document;
  }

  private cached(did: string): Promise<Fetched> {
    if (did !== this.settings.did || !this.settings.isOwnWallet) return this.documents.get(did, () => this.load(did));
    return Promise.resolve({ document: new DidDocument(did, this.own.document()), size: 0, at: Infinity });
  }

  private load(did: string): Promise<Fetched> {
    const place = documentPlace(did);
    if (!place) throw broken('did-unresolvable', `${quote(did)} is not a did:web`);
    this.fetches.charge(did);
    return this.fetch(did, `${place.host}${place.path}`);
  }

  private async fetch(did: string, place: string): Promise<Fetched> {
    const [at, what] = [performance.now(), `the DID document of ${did}`];
    const from = (scheme: string): ReturnType<BoundedFetches['fetchJson']> =>
      this.fetches.fetchJson(`${scheme}://${place}`, {
        what,
        rule: 'did-unresolvable',
        maxBytes: MAX_DOCUMENT_BYTES,
        headers: { accept: 'application/did+json, application/json, */*' },
      });
    // A server that speaks TLS hangs up on plain HTTP.
    const overTls = (error: Refusal): ReturnType<typeof from> =>
      codeOf((error.cause as Error | undefined)?.cause).match(/^(UND_ERR_SOCKET|ECONNRESET|HPE_)/)
        ? from('https')
        : Promise.reject(error);
    const { json, size } = await ((await this.fetches.allowsPlainHttp(`http://${place}`))
      ? from('http').catch(overTls)
      : from('https'));
    if (json.id !== did) throw broken('did-unresolvable', `${what} has another id`, `it is ${quote(idOf(json) ?? '')}`);
    return { document: new DidDocument(did, json), size, at };
  }
}
