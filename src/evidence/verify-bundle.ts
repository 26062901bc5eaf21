import { fitsBundleScope, fitsPartyCredentials, fitsReceipt } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { addressOfText } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import { PART, receiptIdIn } from './bundle-format.js';
import type { BundleReader, Seal } from './bundle-reader.js';
import type { OnProgress } from './byte-source.js';
import { type ChainLink, LinkChecker, type WholeLink, withoutLists } from './chain-link.js';
import { jsonIn, parsed } from './checked-json.js';
import { confirmationIn } from './confirmation.js';
import { type KeyFile, keysOfConsumer } from './consumer-keys.js';
import { byIssue, coverageOf } from './coverage.js';
import type { Policy } from './policy-rules.js';
import { chainsOf } from './receipt-chains.js';
import type { Coverage } from './verdict-shape.js';
import type { ProofChecker, Verified } from './verify-proof.js';

/** A bundle, and the keys that the auditor has from elsewhere. */
export interface OpenedBundle {
  readonly reader: BundleReader;
  readonly notary: ProofChecker;
  readonly consumerKeys: readonly KeyFile[];
  readonly onProgress?: OnProgress;
}

/**
 * Checks every part of a bundle, whichever file is asked about, and throws the first broken link: of the receipts, the
 * chain, the seal and the answers, in that order. `onLink` sees each link's lists, which count only if nothing is thrown.
 */
export async function verifyBundle(
  { reader, notary, consumerKeys, onProgress }: OpenedBundle,
  onLink?: (whole: WholeLink, link: ChainLink) => void,
): Promise<VerifiedBundle> {
  const checker = new LinkChecker(reader, notary, consumerKeys);
  const ids = reader.names.flatMap((name) => receiptIdIn(name) ?? []);
  const links: ChainLink[] = [];
  let deferred: { readonly sequence: number; readonly error: BrokenLink } | undefined;
  for (const id of ids) {
    onProgress?.('Checking the receipts', links.length, ids.length);
    const issued = await checker.receipt(id);
    const { sequence } = issued.receipt;
    let whole: WholeLink = issued;
    try {
      if (!deferred || sequence < deferred.sequence) whole = await checker.rest(issued);
    } catch (error) {
      if (!(error instanceof BrokenLink)) throw error;
      deferred = { sequence, error };
    }
    links.push(withoutLists(whole));
    onLink?.(whole, links.at(-1)!);
  }
  links.sort((one, other) => one.receipt.sequence - other.receipt.sequence || byIssue(one, other));
  const scope = await scopeOf(reader);
  const transfers = chainsOf(links, scope);
  if (!links[0]) throw new BrokenLink('bundle', 'it has no receipt');
  const given = consumerKeys.length > 0 ? keysOfConsumer(consumerKeys, links[0].receipt.consumerId) : undefined;
  const seal = await reader.checkSeal(notary.key, given);
  if (deferred) throw deferred.error;
  return new VerifiedBundle(reader, links, transfers, scope, seal, await agreementsIn(reader, links));
}

async function scopeOf(reader: BundleReader): Promise<Schemas['BundleScope'] | undefined> {
  if (!reader.has(PART.scope)) return undefined;
  return attempt('scope', async () => {
    const scope = jsonIn(await reader.text(PART.scope), fitsBundleScope);
    if (!scope.period) return scope;
    const { from, to } = scope.period;
    const ends = [from, to].flatMap((end) => (end === undefined ? [] : Date.parse(end)));
    if (ends.some(Number.isNaN) || ends[0]! > ends[1]!) throw new Error('its period is not one');
    return { ...scope, period: { ...(from && { from }), ...(to && { to }) } };
  });
}

/** By their addresses. */
async function agreementsIn(
  reader: BundleReader,
  links: readonly ChainLink[],
): Promise<Map<string | undefined, Policy>> {
  const named = new Set(links.flatMap(({ receipt }) => receipt.agreement.docId ?? []));
  const policies = new Map<string | undefined, Policy>();
  for (const name of [PART.agreement, ...[...named].map(PART.earlierAgreement)].filter((part) => reader.has(part))) {
    const text = await reader.text(name);
    const docId = addressOfText(text);
    if (!named.has(docId)) throw new BrokenLink('agreement', 'it is not the one that the receipts name');
    policies.set(docId, await attempt('agreement', () => ({ ...(parsed(text) as Policy) })));
  }
  return policies;
}

/** A sound bundle. What is large is read again when it is needed, and the reader sees that it has not changed. */
export class VerifiedBundle {
  readonly coverage: Coverage;
  /** For each receipt, the part with the credentials that apply to it. */
  private readonly credentials = new Map<string | null, string | undefined>();

  constructor(
    private readonly reader: BundleReader,
    /** By sequence. A provider that was restored may have issued two of one number. */
    readonly links: readonly ChainLink[],
    readonly transfers: readonly ChainLink[][],
    readonly scope: Schemas['BundleScope'] | undefined,
    readonly seal: Seal,
    private readonly agreements: ReadonlyMap<string | undefined, Policy>,
  ) {
    this.coverage = coverageOf(transfers, scope?.period);
    for (const { receiptId, receipt } of links) {
      const name = PART.credentials(receiptId);
      this.credentials.set(receiptId, reader.has(name) ? name : this.credentials.get(receipt.previous));
    }
  }

  /** Undefined unless the bundle has the very text that the receipt names. */
  agreementOf({ receipt }: ChainLink): Policy | undefined {
    return this.agreements.get(receipt.agreement.docId);
  }

  async receiptOf({ receiptId }: ChainLink): Promise<Schemas['Receipt']> {
    return jsonIn(await this.reader.bytes(PART.receipt(receiptId)), fitsReceipt);
  }

  async whole(link: ChainLink): Promise<WholeLink> {
    const answer = link.answer && {
      ...link.answer,
      confirmation: confirmationIn(await this.reader.text(PART.confirmation(link.receiptId))),
    };
    return { ...link, receipt: await this.receiptOf(link), answer };
  }

  async stampOf({ gazette }: Verified): Promise<Uint8Array | undefined> {
    return this.reader.has(PART.stamp(gazette)) ? this.reader.bytes(PART.stamp(gazette)) : undefined;
  }

  hasCredentials({ receiptId }: ChainLink): boolean {
    return this.credentials.get(receiptId) !== undefined;
  }

  async credentialsOf({ receiptId }: ChainLink): Promise<Schemas['PartyCredentials'] | undefined> {
    const name = this.credentials.get(receiptId);
    return name === undefined ? undefined : jsonIn(await this.reader.text(name), fitsPartyCredentials);
  }
}
