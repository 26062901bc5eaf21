import type { Schemas } from '#generated/index.js';
import { counted } from './counted.js';
import { describeGap } from './gaps.js';
import { sameId } from './party-id.js';
import { isReference, type Verdict } from './verdict-shape.js';
import type { Verified } from './verify-proof.js';
import type { VerifiedReceipt } from './verify-receipt.js';

/** A heading and its text. One without text is left out. */
export type Fact = readonly [heading: string, text: string | undefined];

/** A verdict whose facts are yet to be sifted. */
export type Finding = Omit<Verdict, 'facts'> & { readonly facts: Fact[] };

export function sifted(facts: Fact[]): Verdict['facts'] {
  const said = facts.flatMap(([heading, text]) => (text === undefined ? [] : { heading, text }));
  return [...said.filter((fact) => !isReference(fact)), ...said.filter(isReference)];
}

/** The same bytes can answer many pulls, as an empty page does. */
const MAX_SHOWN = 5;
/** Clocks that differ by no more than this do not contradict each other. */
export const SKEW_MS = 60_000;

export const HAS_GAPS = 'Measurements are missing from it.';
export const NOT_TRUTH = 'That the data is true, or that the terms were kept.';

const bearsName = ({ keyNames }: Pick<Verified, 'keyNames'>, id: string): boolean =>
  keyNames.some((name) => sameId(name, id));

const vouched = (proof: Pick<Verified, 'keyNames'>, id: string): string =>
  bearsName(proof, id) ? id : `${id}, by your word that the key is theirs`;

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
    ['notary', vouched({ keyNames }, notary)],
    ['key', fingerprint],
    ['key of', bearsName({ keyNames }, notary) ? bears : `${notary} by your word; the key itself names ${bears}`],
    ['gazette', number === undefined ? gazette : `${gazette}, number ${number}`],
    ['notarised', signedAt],
    ['clock', clockDoubt && `in doubt: ${clockDoubt}`],
    ['clock', clockOverride && `the operator overrode the check that dates rise: ${clockOverride}`],
    ['kept until', durability],
  ];
}

export const partyFacts = (
  { providerId, consumerId }: Pick<Schemas['Receipt'], 'providerId' | 'consumerId'>,
  proof: Verified,
): Fact[] => [
  ['from', vouched(proof, providerId)],
  ['to', consumerId],
];

export const agreementFacts = (agreement: Schemas['ReceiptAgreement'], terms: string[]): Fact[] => [
  ...terms.map((sentence): Fact => ['terms', sentence]),
  ['agreement', agreement.id],
  ['its text', agreement.docId],
  ['it ends', agreement.validUntil],
  [
    'dataset',
    [agreement.datasetId, agreement.dataset && pairs(agreement.dataset)].filter(Boolean).join(': ') || undefined,
  ],
];

/** First who sent what to whom, when and under which terms, then any `disputes`, and then the details. */
export function receiptFacts(
  { receiptId, receipt, deliveries, proof }: VerifiedReceipt,
  terms: string[] = [],
  disputes: Fact[] = [],
): Fact[] {
  const { agreement, history, clockDoubt, issuedAt } = receipt;
  const gaps = new Set(deliveries.flatMap(({ gaps = [] }) => gaps.map(describeGap)));
  const otherGaps = history
    .filter(({ code, by }) => code === 'gap' && by === 'provider')
    .flatMap(({ reason = [] }) => reason.map(String));
  const dates = [issuedAt, ...deliveries.map(({ at }) => at)];
  const shown = deliveries.slice(0, MAX_SHOWN);
  const details = new Map(
    shown.map((delivery) => deliveryFacts(delivery, agreement.dataset?.kind)).map((facts) => [facts.join(), facts]),
  );
  return [
    ...[...new Set(shown.map(({ path }) => path))].map((path): Fact => ['file', path]),
    ...partyFacts(receipt, proof),
    ...shown.map(({ at, size }): Fact => ['sent', `${at}, ${size} bytes`]),
    [
      'sent',
      deliveries.length > MAX_SHOWN ? `${deliveries.length - MAX_SHOWN} more times, as the receipt lists` : undefined,
    ],
    ...agreementFacts(agreement, terms),
    ...disputes,
    ...[...details.values()].flat(),
    ...otherGaps.filter((gap) => !gaps.has(gap)).map((gap): Fact => ['gap', `elsewhere in this transfer, ${gap}`]),
    ['clock', clockDoubt && `in doubt when the receipt was written: ${clockDoubt}`],
    [
      'clock',
      dates.some((date) => Date.parse(date) - Date.parse(proof.signedAt) > SKEW_MS)
        ? 'wrong: the receipt has a date after its gazette'
        : undefined,
    ],
    ['transfer', receipt.providerPid],
    ['receipt', receiptId],
    ...proofFacts(proof),
  ];
}

/** A sentence to add to the verdict, if no delivery of the file was the whole of the agreed dataset. */
export function reservationOn({ receipt, deliveries }: VerifiedReceipt): string {
  const reservations = deliveries.map((delivery) => reservation(delivery, receipt.agreement.dataset?.kind));
  return reservations.every(Boolean) ? ` ${reservations[0]}` : '';
}

export function reservation(
  { query, page, gaps, request, status }: Schemas['Delivery'],
  kind: string | undefined,
): string | undefined {
  if (request) return `It is an API's reply to one request, with the status ${status}.`;
  if (kind !== 'measurements') return undefined;
  if (!query) return 'The receipt does not say which part of the dataset it is.';
  const { limit, cursor, from, to, ...filter } = query;
  const whole = page?.first && (page.last || page.drained);
  const period = periodInWords({ from, to });
  if (Object.keys(filter).length > 0 || (period && !whole)) return 'It answers a filter, and is not the whole dataset.';
  if (gaps) return HAS_GAPS;
  if (!whole) return 'It is one page of the dataset.';
  if (period) {
    return `It is the dataset's measurements ${period}${page.last ? '' : ', as they stood when it was sent'}.`;
  }
  return page.last ? undefined : 'It is the dataset as it stood when it was sent.';
}

/** Empty if both ends are open. */
export const periodInWords = ({ from, to }: Schemas['BundlePeriod']): string =>
  from && to ? `from ${from} to just before ${to}` : from ? `since ${from}` : to ? `before ${to}` : '';

function deliveryFacts(
  { resumedFrom, mediaType, query, page, gaps = [], clockDoubt, request, status }: Schemas['Delivery'],
  kind: string | undefined,
): Fact[] {
  const unrecorded = kind === 'measurements' ? 'not recorded; a filter may have narrowed it' : undefined;
  return [
    ['resumed', resumedFrom ? `the first ${resumedFrom} bytes went in earlier deliveries` : undefined],
    ['form', mediaType],
    [
      'asked for',
      request ? describeRequest(request) : query ? pairs(query) || 'the dataset, with no filter' : unrecorded,
    ],
    ['status', status?.toString()],
    ['page', page && describePage(page)],
    ...gaps.map((gap): Fact => ['gap', describeGap(gap)]),
    ['clock', clockDoubt && `in doubt when it was sent: ${clockDoubt}`],
  ];
}

export function describeRequest({ method, path = '/', query, docId, size }: Schemas['ApiRequest']): string {
  return `${method} ${path}${query ? `?${query}` : ''}${docId ? `, with the body ${docId} of ${size} bytes` : ''}`;
}

/** Released receipts deny `first` to some first batches, so its absence does not show that others went before. */
function describePage({ count, first, last, drained }: Schemas['DeliveredPage']): string {
  const end = last ? 'to the end' : drained ? 'up to the newest at that time' : 'and more may follow';
  return `${counted(count, 'measurement')}, ${first ? 'from the beginning, ' : ''}${end}`;
}

const pairs = (values: object): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} ${JSON.stringify(value)}`)
    .join(', ');
