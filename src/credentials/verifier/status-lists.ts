import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { parseJson } from '../../platform/contract/json.js';
import { codeOf, messageOf, Refusal } from '../../platform/refusal.js';
import { DcpSettings } from '../dcp-settings.js';
import { type Claims, idOf, lapseOf, objectOf, type Period, textsOf } from '../domain/claims.js';
import { nameOf, readCredential, type VerifiableCredential } from '../domain/credential.js';
import { broken } from '../domain/rules.js';
import { isSet, statusEntries } from '../domain/status.js';
import { OwnStatusLists } from '../issuer/own-status-lists.js';
import { openJwt } from '../jwt.js';
import { BoundedFetches } from '../resolution/bounded-fetches.js';
import { DidResolver } from '../resolution/did-resolver.js';
import { documentCache } from '../resolution/document-cache.js';

const MAX_PACKED_BYTES = 2 * 2 ** 20;
/** Room for 33 million credentials. */
const MAX_UNPACKED_BYTES = 4 * 2 ** 20;
/** The `id` of an `EnvelopedVerifiableCredential`, which is how JSON carries a JWT. */
const ENVELOPE = /^data:application\/[\w+-]*jwt[,;](.+)$/;

interface List {
  readonly bits: Uint8Array;
  readonly size: number;
  readonly purposes: string[];
  readonly period: Period;
}

/** Tells whether a credential is revoked or suspended. A list that cannot be read counts against it. */
@Injectable()
export class StatusLists {
  private readonly lists = documentCache<List>(this.settings.cacheMs, 32 * 2 ** 20);

  constructor(
    private readonly settings: DcpSettings,
    private readonly fetches: BoundedFetches,
    private readonly resolver: DidResolver,
    private readonly own: OwnStatusLists,
  ) {}

  async check(credential: VerifiableCredential): Promise<void> {
    const { issuer } = credential;
    for (const { url, index, purpose, rule } of statusEntries(credential)) {
      const set =
        issuer === this.settings.did && this.own.serves(url)
          ? await this.own.isRevoked(index)
          : bitOf(await this.lists.get(`${issuer} ${url}`, () => this.fetch(url, issuer)), purpose, index);
      if (set) throw broken(rule, `${nameOf(credential)} is ${rule.replace('credential-', '')}`);
    }
  }

  private async fetch(url: string, issuer: string): Promise<List> {
    const what = `the status list of ${issuer}`;
    // IdentityHub answers 415 to several types.
    const wanted = {
      what,
      rule: 'status-list',
      maxBytes: MAX_PACKED_BYTES,
      headers: { accept: 'application/vc+jwt' },
      otherwise: ['application/json', '*/*'],
    } as const;
    const text = (await this.fetches.fetch(url, wanted)).toString().trim();
    try {
      const { subjects, period } = await this.read(text, issuer);
      const [{ encodedList, statusPurpose }] = subjects as [Claims];
      const packed = Buffer.from(textsOf(encodedList).join().replace(/^u/, ''), 'base64');
      const bits = await promisify(gunzip)(packed, { maxOutputLength: MAX_UNPACKED_BYTES });
      return { bits, size: bits.length, purposes: textsOf(statusPurpose), period };
    } catch (error) {
      if (error instanceof Refusal && error.status === 503) throw error;
      const tooLarge = codeOf(error) === 'ERR_BUFFER_TOO_LARGE';
      throw broken(
        'status-list',
        `${what} cannot be used: ${tooLarge ? `it unpacks to more than ${MAX_UNPACKED_BYTES} bytes` : messageOf(error)}`,
      );
    }
  }

  private async read(text: string, issuer: string): Promise<VerifiableCredential> {
    const json = text.startsWith('{') ? objectOf(parseJson(text, 'it')) : undefined;
    const signed = json ? ENVELOPE.exec(idOf(json) ?? '')?.[1] : text.replace(/^"|"$/g, '');
    const jwt = signed === undefined ? undefined : openJwt(signed, 'credential');
    if (!jwt && !this.settings.unsignedLists) {
      const lack = json!.proof ? 'has a JSON-LD proof, which the node cannot check' : 'is not signed';
      throw new Error(`it ${lack}, and WAYBILL_DCP_UNSIGNED_LISTS is off`);
    }
    const list = readCredential(jwt?.claims ?? json!);
    if (list.issuer !== issuer) throw new Error("it is not by the credential's issuer");
    if (jwt) await this.resolver.checkSignature(jwt, 'credential', issuer);
    return list;
  }
}

function bitOf({ bits, purposes, period }: List, purpose: string, index: number): boolean {
  const set = isSet(bits, index);
  const fault =
    lapseOf(period, Date.now()) ??
    (!purposes.includes(purpose) ? `is not for ${purpose}` : set === undefined && `has no index ${index}`);
  if (fault) throw broken('status-list', `a credential's status list ${fault}`);
  return set!;
}
