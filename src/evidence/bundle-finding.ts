import type { Schemas } from '#generated/index.js';
import { answerFacts } from './answer-facts.js';
import { differences, wholeIn } from './confirmation.js';
import { counted } from './counted.js';
import { credentialFacts } from './credential-claims.js';
import { checkDating } from './dating.js';
import { type Fact, type Finding, NOT_TRUTH, receiptFacts, reservationOn } from './facts.js';
import { sameId } from './party-id.js';
import { isObject, listOfAny, type Policy } from './policy-rules.js';
import { bareTerm } from './policy-vocabulary.js';
import { termsInWords } from './policy-words.js';
import type { ChainLink, VerifiedBundle } from './verify-bundle.js';
import { notDelivered, wholeDeliveries } from './verify-receipt.js';

/** What the consumer says of one file, from the most to the least telling. */
const STANCES = ['received', 'received among disputed', 'disputed', 'silent'] as const;

function stanceOn(docId: string, { answer, receipt }: ChainLink): (typeof STANCES)[number] {
  if (!answer) return 'silent';
  const { outcome, mismatches = [] } = answer.confirmation;
  if (differences(answer.confirmation, receipt).length > 0) return 'disputed';
  if (mismatches.some((mismatch) => mismatch.problem === 'other-terms' || mismatch.docId === docId)) return 'disputed';
  return outcome === 'confirmed' ? 'received' : 'received among disputed';
}

/** What a sound bundle says about one file. */
export async function findingOn(docId: string, bundle: VerifiedBundle, tsaCa: string | undefined): Promise<Finding> {
  const rank = (link: ChainLink): number => STANCES.indexOf(stanceOn(docId, link));
  const [sent] = bundle.links
    .filter(({ receipt }) => wholeIn(receipt.deliveries).has(docId))
    .sort((a, b) => rank(a) - rank(b));
  const link =
    sent ??
    bundle.links.find(
      ({ answer }) => answer?.confirmation.outcome === 'disputed' && wholeIn(answer.confirmation.deliveries).has(docId),
    );
  if (!link) {
    throw notDelivered(
      bundle.links.flatMap(({ receipt }) => receipt.deliveries),
      docId,
    );
  }
  const verified = { ...link, deliveries: wholeDeliveries(link.receipt, docId) };
  const dating = await checkDating(verified.proof, verified.stamp, tsaCa);

  const keyGiven = link.answer?.keyFrom !== 'bundle';
  const stance = sent ? stanceOn(docId, sent) : 'disputed';
  const consumer = keyGiven ? 'the consumer' : "someone in the consumer's name";
  const summaries = {
    received: keyGiven
      ? 'Verified: the provider states that it sent this file, and the consumer that it received it.'
      : "Verified: the provider states that it sent this file. A confirmation is there, but the consumer's key was not given.",
    'received among disputed': `Verified: the provider states that it sent this file, and ${consumer} that it received it. Another delivery is disputed.`,
    disputed: sent
      ? `Disputed: the provider states that it sent this file, and ${consumer} has signed that its own record differs.`
      : `Disputed: ${consumer} states that it received this file, but no receipt lists it as sent whole.`,
    silent:
      'Verified: the provider states that it sent this file. As far as this bundle shows, the consumer has not answered.',
  };
  return {
    holds: stance !== 'disputed',
    brokenLink: stance === 'disputed' ? 'confirmation' : undefined,
    summary: summaries[stance] + (stance === 'disputed' ? '' : reservationOn(verified)),
    outcome: outcomeOf(link, bundle),
    facts: [
      ['address', docId],
      ...receiptFacts(verified, bundle.agreement ? termsInWords(bundle.agreement) : []),
      ...agreementConflicts(link.receipt, bundle.agreement),
      ...dating.facts,
      ...(await answerFacts(docId, verified, tsaCa)),
      ...credentialFacts(link.credentials, link.receipt),
      ...chainFacts(bundle),
    ],
    unproven: [...unprovenBy(verified, bundle), ...dating.unproven],
  };
}

/** An answer whose key was not given counts only if it is a dispute that the provider has itself signed for. */
function outcomeOf({ answer, recorded }: ChainLink, { seal }: VerifiedBundle): Finding['outcome'] {
  if (!answer) return 'unanswered';
  const { outcome } = answer.confirmation;
  const admitted = outcome === 'disputed' && (seal.by === 'provider' || recorded?.record.outcome === 'disputed');
  return answer.keyFrom !== 'bundle' || admitted ? outcome : 'unchecked';
}

/** A receipt names an agreement's text by its address, which does not make that text one between the same parties. */
function agreementConflicts({ providerId, consumerId }: Schemas['Receipt'], agreement: Policy = {}): Fact[] {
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

function chainFacts({ links, seal }: VerifiedBundle): Fact[] {
  const disputed = links.filter(({ answer }) => answer?.confirmation.outcome === 'disputed').length;
  const unanswered = links.filter(({ answer }) => !answer).length;
  const unchecked = links.some(({ answer }) => answer?.keyFrom === 'bundle') ? '; the answers are unchecked' : '';
  const twice = links.find(({ receipt }, index) => receipt.sequence === links[index - 1]?.receipt.sequence);
  const gazettes = new Map<number | undefined, string>();
  const forked = links
    .flatMap(({ proof, recorded }) => [proof, recorded?.proof ?? proof])
    .find(
      ({ number, signed }) =>
        number !== undefined &&
        (gazettes.get(number) ?? gazettes.set(number, signed.proof).get(number)) !== signed.proof,
    );
  return [
    ['chain', `${counted(links.length, 'receipt')}, ${disputed} disputed, ${unanswered} unanswered${unchecked}`],
    [
      'conflict',
      twice && `the provider has issued two receipts ${twice.receipt.sequence}, as one does after a restore`,
    ],
    ['conflict', forked && `the provider has signed two gazettes ${forked.number}`],
    ['bundled by', seal.trusted ? `the ${seal.by}` : "someone in the consumer's name"],
  ];
}

function unprovenBy({ answer, receipt, credentials }: ChainLink, { links, seal, agreement }: VerifiedBundle): string[] {
  const checked = answer?.keyFrom === 'bundle' ? undefined : answer;
  const cases: [applies: unknown, text: string][] = [
    [
      !answer,
      'That the consumer received the file, or that it gave no answer: whoever made the bundle could have left one out.',
    ],
    [
      answer && !checked,
      "That the answer is the consumer's. A key in the bundle cannot show that; give the consumer's key.",
    ],
    [
      answer?.keyFrom === 'key-set',
      "That the key which you gave is the consumer's. A key set does not say whose it is, so that is your word.",
    ],
    [answer?.confirmation.outcome === 'disputed', 'Which of the two is right.'],
    [answer?.confirmation.outcome === 'confirmed', 'That the consumer accepts the data as what was agreed.'],
    [!seal.trusted, 'That the consumer made this bundle, or that nothing was left out of it or put into it.'],
    [!links.some((link) => link.receipt.final), 'That the transfer ended here. The chain has no final receipt.'],
    [
      !agreement,
      receipt.agreement.docId
        ? "The agreement's terms. Its text is not in the bundle."
        : 'Any terms but those shown. The agreement was made outside Waybill.',
    ],
    [
      checked && receipt.agreement.docId && !checked.confirmation.agreement.docId,
      "That the consumer knew the agreement's text. It signed the id only.",
    ],
    [
      !checked || differences(checked.confirmation, receipt).length > 0,
      "That the consumer made this agreement. That is the provider's word.",
    ],
    [
      credentials,
      "That the credentials are genuine, were valid, or were shown. Whoever made the bundle put them in, and their issuers' signatures are not checked.",
    ],
    [true, NOT_TRUTH],
  ];
  return cases.flatMap(([applies, text]) => (applies ? text : []));
}
