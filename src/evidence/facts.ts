import type { Schemas } from '#generated/index.js';
import { counted } from './counted.js';
import { describeGap } from './gaps.js';
import { sameId } from './party-id.js';
import type { Verified } from './verify-proof.js';
import type { VerifiedReceipt } from './verify-receipt.js';

/** A heading and its text. One without text is left out. */
export type Fact = readonly [heading: string, text: string | undefined];

export interface Verdict {
  readonly holds: boolean;
  readonly summary: string;
  /** The first part of the chain that does not hold. */
  readonly brokenLink?: string;
  /** For a bundle, the consumer's answer to the file's receipt. `unchecked` is an answer whose key was not given. */
  readonly outcome?: Schemas['Outcome'] | 'unchecked';
  /** They hold text from the evidence, so show them as text. */
  readonly facts: { readonly heading: string; readonly text: string }[];
  /** What a reader might take the evidence to show, and it does not. */
  readonly unproven?: string[];
}

/** A verdict whose facts are yet to be sifted. */
export type Finding = Omit<Verdict, 'facts'> & { readonly facts: Fact[] };

/** The same bytes can answer many pulls, as an empty page does. */
const MAX_SHOWN = 5;
/** Clocks that differ by no more than this do not contradict each other. */
export const SKEW_MS = 60_000;

export const NOT_TRUTH = 'That the data is true, or that the terms were kept.';

const bearsName = ({ keyNames }: Pick<Verified, 'keyNames'>, id: string): boolean =>
  keyNames.some((name) => sameId(name, id));

export function proofFacts({
  notary,
  keyNames,
  fingerprint,
  gazette,
  number,
  signedAt,
  durability,
  clockDoubt,
  clockOverride,
}: Verified): Fact[] {
  const bears = keyNames.join(', formerly ') || 'nobody';
  return [
    ['notary', notary],
    ['key', fingerprint],
    ['key of', bearsName({ keyNames }, notary) ? bears : `${notary} by your word; the key itself names ${bears}`],
    ['gazette', number === undefined ? gazette : `${gazette}, number ${number}`],
    ['notarised', signedAt],
    ['clock', clockDoubt && `in doubt: ${clockDoubt}`],
    ['clock', clockOverride && `the operator overrode the check that dates rise: ${clockOverride}`],
    ['kept until', durability],
  ];
}

export function receiptFacts({ receiptId, receipt, deliveries, proof }: VerifiedReceipt, terms: string[] = []): Fact[] {
  const { providerId, agreement, history, clockDoubt, issuedAt } = receipt;
  const shown = new Set(deliveries.flatMap(({ gaps = [] }) => gaps.map(describeGap)));
  const otherGaps = history
    .filter(({ code, by }) => code === 'gap' && by === 'provider')
    .flatMap(({ reason = [] }) => reason.map(String));
  const dates = [issuedAt, ...deliveries.map(({ at }) => at)];
  return [
    ['from', bearsName(proof, providerId) ? providerId : `${providerId}, by your word that the key is theirs`],
    ['to', receipt.consumerId],
    ['agreement', agreement.id],
    ['its text', agreement.docId],
    ...terms.map((sentence): Fact => ['terms', sentence]),
    ['it ends', agreement.validUntil],
    [
      'dataset',
      [agreement.datasetId, agreement.dataset && pairs(agreement.dataset)].filter(Boolean).join(': ') || undefined,
    ],
    ['transfer', receipt.providerPid],
    ...deliveries.slice(0, MAX_SHOWN).flatMap((delivery) => deliveryFacts(delivery, agreement.dataset?.kind)),
    [
      'sent',
      deliveries.length > MAX_SHOWN ? `${deliveries.length - MAX_SHOWN} more times, as the receipt lists` : undefined,
    ],
    ...otherGaps.filter((gap) => !shown.has(gap)).map((gap): Fact => ['gap', `elsewhere in this transfer, ${gap}`]),
    ['clock', clockDoubt && `in doubt when the receipt was written: ${clockDoubt}`],
    [
      'clock',
      dates.some((date) => Date.parse(date) - Date.parse(proof.signedAt) > SKEW_MS)
        ? 'wrong: the receipt has a date after its gazette'
        : undefined,
    ],
    ['receipt', receiptId],
    ...proofFacts(proof),
  ];
}

/** A sentence to add to the verdict, if no delivery of the file was the whole of the agreed dataset. */
export function reservationOn({ receipt, deliveries }: VerifiedReceipt): string {
  const reservations = deliveries.map((delivery) => reservation(delivery, receipt.agreement.dataset?.kind));
  return reservations.every(Boolean) ? ` ${reservations[0]}` : '';
}

function reservation({ query, page, gaps }: Schemas['Delivery'], kind: string | undefined): string | undefined {
  if (kind !== 'measurements') return undefined;
  if (!query) return 'The receipt does not say which part of the dataset it is.';
  const { limit, cursor, ...filter } = query;
  if (Object.keys(filter).length > 0) return 'It answers a filter, and is not the whole dataset.';
  if (gaps) return 'Measurements are missing from it.';
  return page?.first && page.last ? undefined : 'It is one page of the dataset.';
}

function deliveryFacts(
  { at, size, resumedFrom, mediaType, query, page, gaps = [], clockDoubt }: Schemas['Delivery'],
  kind: string | undefined,
): Fact[] {
  const unrecorded = kind === 'measurements' ? 'not recorded; a filter may have narrowed it' : undefined;
  return [
    ['sent', `${at}, ${size} bytes`],
    ['resumed', resumedFrom ? `the first ${resumedFrom} bytes went in earlier deliveries` : undefined],
    ['form', mediaType],
    ['asked for', query ? pairs(query) || 'the dataset, with no filter' : unrecorded],
    [
      'page',
      page &&
        `${counted(page.count, 'measurement')}, ${page.first ? 'from the beginning' : 'after earlier ones'}, ${page.last ? 'to the end' : 'and more may follow'}`,
    ],
    ...gaps.map((gap): Fact => ['gap', describeGap(gap)]),
    ['clock', clockDoubt && `in doubt when it was sent: ${clockDoubt}`],
  ];
}

const pairs = (values: object): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} ${JSON.stringify(value)}`)
    .join(', ');
