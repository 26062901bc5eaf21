import type { Schemas } from '#generated/index.js';
import { calculateJwkThumbprint, decodeJwt } from 'jose';
import { canonical } from '../platform/domain/canonical.js';
import { iso } from '../platform/domain/instant.js';
import { describeMismatch, wholeIn } from './confirmation.js';
import { counted } from './counted.js';
import { checkDating, checkStamp } from './dating.js';
import type { Fact, Finding } from './facts.js';
import { NOT_TRUTH, receiptFacts, reservationOn } from './facts.js';
import { isObject, listOfAny } from './policy-rules.js';
import { termsInWords } from './policy-words.js';
import type { ChainLink, VerifiedBundle } from './verify-bundle.js';
import { notDelivered, wholeDeliveries } from './verify-receipt.js';

const MAX_MISMATCHES = 5;

/** What the consumer says of one file, from the most to the least telling. */
const STANCES = ['received', 'received among disputed', 'disputed', 'silent'] as const;

function stanceOn(docId: string, { answer }: ChainLink): (typeof STANCES)[number] {
  if (!answer) return 'silent';
  const { outcome, mismatches = [] } = answer.confirmation;
  if (mismatches.some((mismatch) => mismatch.problem === 'other-terms' || mismatch.docId === docId)) return 'disputed';
  return outcome === 'confirmed' ? 'received' : 'received among disputed';
}

/** What a sound bundle says about one file. */
export async function findingOn(
  docId: string,
  bundle: VerifiedBundle,
  { keyGiven, tsaCa }: { keyGiven: boolean; tsaCa: string | undefined },
): Promise<Finding> {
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

  const { answer } = verified;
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
    silent: 'Verified: the provider states that it sent this file. The consumer has not answered.',
  };
  const outcome = answer?.confirmation.outcome ?? 'unanswered';
  return {
    holds: stance !== 'disputed',
    brokenLink: stance === 'disputed' ? 'confirmation' : undefined,
    summary: summaries[stance] + (stance === 'disputed' ? '' : reservationOn(verified)),
    outcome: outcome === 'confirmed' && !keyGiven ? 'unchecked' : outcome,
    facts: [
      ['address', docId],
      ...receiptFacts(verified, bundle.agreement ? termsInWords(bundle.agreement) : []),
      ...dating.facts,
      ...(await answerFacts(docId, verified, keyGiven, tsaCa)),
      ...credentialFacts(verified.credentials),
      ...chainFacts(bundle),
    ],
    unproven: [...unprovenBy(verified, bundle, keyGiven), ...dating.unproven],
  };
}

async function answerFacts(
  docId: string,
  { answer, recorded }: ChainLink,
  keyGiven: boolean,
  tsaCa?: string,
): Promise<Fact[]> {
  const stamp =
    recorded?.stamp && tsaCa !== undefined && (await checkStamp(recorded.stamp, recorded.proof.signed, tsaCa));
  const when = recorded && `${recorded.proof.signedAt}${stamp ? `, stamped ${iso(stamp.at)}` : ''}`;
  const recording: Fact = [
    'recorded',
    recorded &&
      `the provider notarised ${recorded.record.confirmation ? 'the answer' : `that no answer had come by ${recorded.record.issuedAt},`} at ${when}`,
  ];
  if (!answer) return [['answer', 'none'], recording];
  const { confirmation, signer } = answer;
  const { outcome, issuedAt, clockDoubt, deliveries, mismatches = [] } = confirmation;
  const arrival = deliveries.find((delivery) => delivery.complete && delivery.docId === docId);
  const vouched = recorded?.record.key && canonical(recorded.record.key) === canonical(signer);
  const whose = keyGiven
    ? 'which you gave'
    : vouched
      ? "which only the provider says is the consumer's"
      : 'for which nobody vouches';
  return [
    ['answer', `${outcome} at ${issuedAt}, by the consumer's clock; it means received, not accepted`],
    ['signed by', `the key ${await calculateJwkThumbprint(signer)}, ${whose}`],
    ['received', arrival && `${arrival.at}, ${arrival.size} bytes`],
    ...mismatches.slice(0, MAX_MISMATCHES).map((mismatch): Fact => ['dispute', describeMismatch(mismatch)]),
    ['dispute', mismatches.length > MAX_MISMATCHES ? `and ${mismatches.length - MAX_MISMATCHES} more` : undefined],
    ['clock', clockDoubt && `the consumer's was in doubt: ${clockDoubt}`],
    recording,
  ];
}

function credentialFacts(credentials: Schemas['PartyCredentials'] | undefined): Fact[] {
  return Object.entries(credentials ?? {}).flatMap(([party, texts]) =>
    texts.map((text): Fact => ['credential', `the ${party} held ${describeCredential(text)}`]),
  );
}

function describeCredential(text: string): string {
  try {
    const claims = decodeJwt(text);
    const { type, issuer } = isObject(claims.vc) ? claims.vc : claims;
    const types = listOfAny(type).filter((name) => name !== 'VerifiableCredential');
    return `${types.join(', ')} from ${claims.iss ?? String(isObject(issuer) ? issuer.id : issuer)}`;
  } catch {
    return 'one that cannot be read';
  }
}

function chainFacts({ links, seal }: VerifiedBundle): Fact[] {
  const disputed = links.filter(({ answer }) => answer?.confirmation.outcome === 'disputed').length;
  const unanswered = links.filter(({ answer }) => !answer).length;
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
    ['chain', `${counted(links.length, 'receipt')}, ${disputed} disputed, ${unanswered} unanswered`],
    [
      'conflict',
      twice && `the provider has issued two receipts ${twice.receipt.sequence}, as one does after a restore`,
    ],
    ['conflict', forked && `the provider has signed two gazettes ${forked.number}`],
    ['bundled by', seal.trusted ? `the ${seal.by}` : "someone in the consumer's name"],
  ];
}

function unprovenBy(
  { answer, receipt, credentials }: ChainLink,
  { links, seal, agreement }: VerifiedBundle,
  keyGiven: boolean,
): string[] {
  const cases: [applies: unknown, text: string][] = [
    [
      !answer,
      'That the consumer received the file, or that it gave no answer: whoever made the bundle could have left one out.',
    ],
    [
      answer && !keyGiven,
      "That the answer is the consumer's. A key in the bundle cannot show that; give the consumer's key.",
    ],
    [answer?.confirmation.outcome === 'disputed', 'Which of the two is right.'],
    [answer?.confirmation.outcome === 'confirmed', 'That the consumer accepts the data as what was agreed.'],
    [!seal.trusted, 'That nothing was left out of the bundle after the consumer made it.'],
    [!links.some((link) => link.receipt.final), 'That the transfer ended here. The chain has no final receipt.'],
    [
      !agreement,
      receipt.agreement.docId
        ? "The agreement's terms. Its text is not in the bundle."
        : 'Any terms but those shown. The agreement was made outside Waybill.',
    ],
    [
      answer && receipt.agreement.docId && !answer.confirmation.agreement.docId,
      "That the consumer knew the agreement's text. It signed the id only.",
    ],
    [credentials, "That the credentials were valid. Their issuers' keys are not in the bundle."],
    [true, NOT_TRUTH],
  ];
  return cases.flatMap(([applies, text]) => (applies ? text : []));
}
