import { isObject } from '../platform/json/fields.js';
import type { Seal } from './bundle-reader.js';
import type { ChainLink } from './chain-link.js';
import { differences } from './confirmation.js';
import { counted } from './counted.js';
import { type Fact, type Finding, NOT_TRUTH } from './facts.js';
import { sameId } from './party-id.js';
import { listOfAny, type Policy } from './policy-rules.js';
import { bareTerm } from './policy-vocabulary.js';
import type { VerifiedBundle } from './verify-bundle.js';

/** An answer whose key was not given counts only if it is a dispute that the provider has itself signed for. */
export function outcomeOf({ answer, recorded }: ChainLink, { seal }: VerifiedBundle): Finding['outcome'] {
  if (!answer) return 'unanswered';
  const { outcome } = answer.confirmation;
  const admitted = outcome === 'disputed' && (seal.by === 'provider' || recorded?.record.outcome === 'disputed');
  return answer.keyFrom !== 'bundle' || admitted ? outcome : 'unchecked';
}

/** A receipt names an agreement's text by its address, which does not make that text one between the same parties. */
export function agreementConflicts({ providerId, consumerId }: ChainLink['receipt'], agreement: Policy = {}): Fact[] {
  return Object.entries({ assigner: providerId, assignee: consumerId }).flatMap(([role, party]) =>
    Object.entries(agreement)
      .flatMap(([term, value]) => (bareTerm(term) === role ? listOfAny(value) : []))
      .map((named) => (isObject(named) ? (named['@id'] ?? named.uid) : named))
      .filter((id) => typeof id !== 'string' || !sameId(id, party))
      .map((id): Fact => [
        'conflict',
        `the agreement names ${JSON.stringify(id)} as ${role}, and the receipt ${party}`,
      ]),
  );
}

export function chainFacts({ links, transfers, seal }: VerifiedBundle): Fact[] {
  const disputed = links.filter(({ answer }) => answer?.confirmation.outcome === 'disputed').length;
  const unanswered = links.filter(({ answer }) => !answer).length;
  const unchecked = links.some(({ answer }) => answer?.keyFrom === 'bundle') ? '; the answers are unchecked' : '';
  const twice = transfers
    .flatMap(
      (chain) => chain.find(({ receipt }, index) => receipt.sequence === chain[index - 1]?.receipt.sequence) ?? [],
    )
    .at(0);
  const of = transfers.length > 1 ? ` of ${transfers.length} transfers` : '';
  const gazettes = new Map<number | undefined, string>();
  const forked = links
    .flatMap(({ proof, recorded }) => [proof, recorded?.proof ?? proof])
    .find(
      ({ number, signed }) =>
        number !== undefined &&
        (gazettes.get(number) ?? gazettes.set(number, signed.proof).get(number)) !== signed.proof,
    );
  return [
    ['chain', `${counted(links.length, 'receipt')}${of}, ${disputed} disputed, ${unanswered} unanswered${unchecked}`],
    [
      'conflict',
      twice && `the provider has issued two receipts ${twice.receipt.sequence}, as one does after a restore`,
    ],
    ['conflict', forked && `the provider has signed two gazettes ${forked.number}`],
    ['bundled by', sealer(seal)],
  ];
}

/** What is not proven of the files that these links list. */
export function unprovenBy(used: readonly ChainLink[], bundle: VerifiedBundle, what = 'the file'): string[] {
  const { seal, coverage, scope } = bundle;
  const any = (test: (link: ChainLink) => unknown): boolean => used.some(test);
  const checked = ({ answer }: ChainLink): ChainLink['answer'] => (answer?.keyFrom === 'bundle' ? undefined : answer);
  const cases: [applies: unknown, text: string][] = [
    [
      any(({ answer }) => !answer),
      `That the consumer received ${what}, or that it gave no answer: whoever made the bundle could have left one out.`,
    ],
    [
      any(({ answer }) => answer?.keyFrom === 'bundle'),
      "That the answer is the consumer's. A key in the bundle cannot show that; give the consumer's key.",
    ],
    [
      any(({ answer }) => answer?.keyFrom === 'key-set'),
      "That the key which you gave is the consumer's. A key set does not say whose it is, so that is your word.",
    ],
    [any(({ answer }) => answer?.confirmation.outcome === 'disputed'), 'Which of the two is right.'],
    [
      any(({ answer }) => answer?.confirmation.outcome === 'confirmed'),
      'That the consumer accepts the data as what was agreed.',
    ],
    [!seal.trusted, 'That the consumer made this bundle, or that nothing was left out of it or put into it.'],
    [
      scope?.period,
      `That the agreement had no other transfer in the period. Only ${sealer(seal)}, who sealed the bundle, vouches for that.`,
    ],
    [
      coverage.reaches,
      scope?.period
        ? `That nothing more was delivered after ${coverage.reaches}. A transfer has no final receipt.`
        : 'That the transfer ended here. The chain has no final receipt.',
    ],
    [coverage.leftOut.length > 0, 'What the receipts that are left out list.'],
    [
      any((link) => link.receipt.agreement.docId && !bundle.agreementOf(link)),
      "The agreement's terms. Its text is not in the bundle.",
    ],
    [
      any(({ receipt }) => !receipt.agreement.docId),
      'Any terms but those shown. The agreement was made outside Waybill.',
    ],
    [
      any((link) => link.receipt.agreement.docId && checked(link) && !link.answer!.confirmation.agreement.docId),
      "That the consumer knew the agreement's text. It signed the id only.",
    ],
    [
      any((link) => !checked(link) || differences(link.answer!.confirmation, link.receipt).length > 0),
      "That the consumer made this agreement. That is the provider's word.",
    ],
    [
      any((link) => bundle.hasCredentials(link)),
      "That the credentials are genuine, were valid, or were shown. Whoever made the bundle put them in, and their issuers' signatures are not checked.",
    ],
    [true, NOT_TRUTH],
  ];
  return cases.flatMap(([applies, text]) => (applies ? text : []));
}

const sealer = ({ trusted, by }: Seal): string => (trusted ? `the ${by}` : "someone in the consumer's name");
