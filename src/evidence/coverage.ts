import type { Schemas } from '#generated/index.js';
import type { ChainLink } from './chain-link.js';
import { type Fact, periodInWords } from './facts.js';
import type { Coverage, LeftOut } from './verdict-shape.js';

const MAX_SHOWN = 5;

const timeOf = ({ receipt }: ChainLink): number => Date.parse(receipt.issuedAt);
export const byIssue = (one: ChainLink, other: ChainLink): number => timeOf(one) - timeOf(other);

/** Each chain comes by sequence, and then by time. */
export function coverageOf(chains: readonly ChainLink[][], period: Schemas['BundlePeriod'] | undefined): Coverage {
  const from = period?.from === undefined ? -Infinity : Date.parse(period.from);
  const to = period?.to === undefined ? Infinity : Date.parse(period.to);
  const leftOut = chains.flatMap((chain) => leftOutOf(chain, from));
  const [earliest] = chains
    .filter((chain) => !chain.some((link) => link.receipt.final || timeOf(link) >= to))
    .map((chain) => [...chain].sort(byIssue).at(-1)!)
    .sort(byIssue);
  return {
    ...(period && { period }),
    complete: leftOut.length === 0 && !earliest,
    ...(earliest && { reaches: earliest.receipt.issuedAt }),
    leftOut,
  };
}

function leftOutOf(chain: readonly ChainLink[], from: number): LeftOut[] {
  const held = new Set(chain.map(({ receiptId }) => receiptId));
  const start = chain[0]!;
  return chain.flatMap((link, index): LeftOut[] => {
    const { sequence, previous, providerPid: transfer, issuedAt: before } = link.receipt;
    if (previous === null || held.has(previous)) return [];
    const last = sequence - 1;
    if (link === start) return timeOf(link) < from ? [] : [{ transfer, first: 1, last, before }];
    // A provider that was restored issues a number again, which starts a branch and leaves nothing out.
    if (sequence === start.receipt.sequence) return [];
    const { receipt } = chain.slice(0, index).findLast((other) => other.receipt.sequence < sequence)!;
    return [{ transfer, first: Math.min(receipt.sequence + 1, last), last, after: receipt.issuedAt, before }];
  });
}

const describe = ({ first, last, after, before }: LeftOut): string =>
  `${first === last ? `receipt ${last}` : `receipts ${first} to ${last}`}, ${after ? `between ${after} and` : 'before'} ${before}`;

/** A sentence to add to the summary, if there is a period or something is left out. */
export function coverageSentence({ period, reaches, leftOut: [first, ...others] }: Coverage): string {
  if (first) {
    const more = others.length > 0 ? `, and ${others.length} more such runs` : '';
    const start = period && !first.after ? 'does not cover the start of the period: it ' : '';
    const end = period && reaches ? ` It reaches up to ${reaches}.` : '';
    return ` The bundle ${start}leaves out ${describe(first)}${more}.${end}`;
  }
  if (!period) return '';
  return ` No receipt in the period is left out${reaches ? `, up to ${reaches}, which is as far as the bundle reaches` : ''}.`;
}

export const coverageFacts = ({ period, leftOut }: Coverage): Fact[] => [
  ['period', period && (periodInWords(period) || 'the whole of the agreement')],
  ...leftOut.slice(0, MAX_SHOWN).map((run): Fact => ['left out', describe(run)]),
  ['left out', leftOut.length > MAX_SHOWN ? `and ${leftOut.length - MAX_SHOWN} more such runs` : undefined],
];

/** Why a genuine file might not be in the bundle. Undefined if the bundle holds the whole of a transfer that has ended. */
export function limitsOf({ period = {}, reaches, leftOut }: Coverage, isPeriod: boolean): string | undefined {
  const span = periodInWords(period);
  const limits = [
    ...(isPeriod ? [span ? `covers the period ${span}` : 'covers the transfers that its maker knew of'] : []),
    ...(reaches ? [`reaches up to ${reaches}`] : []),
    ...(leftOut.length > 0 ? ['leaves out some receipts'] : []),
  ];
  const other =
    period.from || leftOut.length > 0
      ? "a later bundle, the other party's, or one for another period"
      : "a later bundle, or the other party's,";
  return limits.length > 0 ? `The bundle ${limits.join(' and ')}, so ${other} may list` : undefined;
}
