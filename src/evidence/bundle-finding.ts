import { answerFacts, disputeFacts } from './answer-facts.js';
import { BrokenLink } from './broken-link.js';
import { agreementConflicts, chainFacts, outcomeOf, unprovenBy } from './bundle-facts.js';
import type { Carrier } from './call-sightings.js';
import type { WholeLink } from './chain-link.js';
import { coverageFacts, coverageSentence, limitsOf } from './coverage.js';
import { credentialFacts } from './credential-claims.js';
import { checkDating } from './dating.js';
import { describeRequest, type Finding, partyFacts, receiptFacts, reservationOn } from './facts.js';
import { termsInWords } from './policy-words.js';
import { type Sighting, Sightings } from './sightings.js';
import type { VerifiedBundle } from './verify-bundle.js';
import { notDelivered, type VerifiedReceipt, wholeDeliveries } from './verify-receipt.js';

/** What a sound bundle says about one file. */
export async function findingOn(
  docId: string,
  sighting: Sighting | undefined,
  bundle: VerifiedBundle,
  tsaCa?: string,
): Promise<Finding> {
  if (!sighting) return unlisted(docId, bundle);
  const { stance } = sighting;
  if (stance === 'broke off') throw notDelivered(docId, true);
  const link = await bundle.whole(sighting.link);
  const verified = { ...link, deliveries: wholeDeliveries(link.receipt, docId) };

  const keyGiven = link.answer?.keyFrom !== 'bundle';
  const consumer = keyGiven ? 'the consumer' : "someone in the consumer's name";
  const summaries = {
    received: keyGiven
      ? 'Verified: the provider states that it sent this file, and the consumer that it received it.'
      : "Verified: the provider states that it sent this file. A confirmation is there, but the consumer's key was not given.",
    'received among disputed': `Verified: the provider states that it sent this file, and ${consumer} that it received it. Another delivery is disputed.`,
    disputed: `Disputed: the provider states that it sent this file, and ${consumer} has signed that its own record differs.`,
    'not listed': `Disputed: ${consumer} states that it received this file, but no receipt lists it as sent whole.`,
    silent:
      'Verified: the provider states that it sent this file. As far as this bundle shows, the consumer has not answered.',
  };
  const holds = stance !== 'disputed' && stance !== 'not listed';
  const reservations = holds ? reservationOn(verified) + (await replacement(docId, sighting, bundle)) : '';
  return {
    holds,
    brokenLink: holds ? undefined : 'confirmation',
    summary: summaries[stance] + reservations + coverageSentence(bundle.coverage),
    ...(await details(docId, docId, verified, bundle, tsaCa)),
  };
}

/** What a sound bundle says about the body of a consumer's call. Its receipt's answer covers the call as a whole. */
export async function findingOnRequest(
  docId: string,
  { link: found, delivery }: Carrier,
  bundle: VerifiedBundle,
  tsaCa?: string,
): Promise<Finding> {
  const call = describeRequest({ ...delivery.request!, docId: undefined });
  if (!delivery.complete) {
    throw new BrokenLink('file', `it is the body of ${call} at ${delivery.at}, which has no whole reply on record`);
  }
  const [link, reply] = [await bundle.whole(found), new Sightings([delivery.docId!])];
  reply.take(link, found);
  const { stance } = reply.of(delivery.docId!)!;
  const holds = stance !== 'disputed';
  const answer = !holds
    ? 'The consumer has signed that its own record differs.'
    : stance === 'silent'
      ? 'As far as this bundle shows, the consumer has not answered.'
      : 'The consumer has confirmed that call.';
  const unchecked = link.answer?.keyFrom === 'bundle' ? ' Its key was not given, so that is unchecked.' : '';
  return {
    holds,
    brokenLink: holds ? undefined : 'confirmation',
    summary: `${holds ? 'Verified' : 'Disputed'}: the provider states that it got this file as the body of ${call}, and replied with the status ${delivery.status}. ${answer}${unchecked}${coverageSentence(bundle.coverage)}`,
    ...(await details(docId, delivery.docId!, { ...link, deliveries: [delivery] }, bundle, tsaCa)),
  };
}

/** `delivered` is the address of what the provider sent: the file, or the reply to it. */
async function details(
  docId: string,
  delivered: string,
  link: WholeLink & VerifiedReceipt,
  bundle: VerifiedBundle,
  tsaCa: string | undefined,
): Promise<Omit<Finding, 'holds' | 'summary'>> {
  const dating = await checkDating(link.proof, await bundle.stampOf(link.proof), tsaCa);
  const agreement = bundle.agreementOf(link);
  return {
    outcome: outcomeOf(link, bundle),
    ...(bundle.scope && { coverage: bundle.coverage }),
    facts: [
      ['address', docId],
      ...receiptFacts(link, agreement ? termsInWords(agreement) : [], [
        ...disputeFacts(link, delivered),
        ...agreementConflicts(link.receipt, agreement),
        ...(await answerFacts(delivered, link, bundle, tsaCa)),
        ...coverageFacts(bundle.coverage),
      ]),
      ...dating.facts,
      ...credentialFacts(await bundle.credentialsOf(link), link.receipt),
      ...chainFacts(bundle),
    ],
    unproven: [...unprovenBy([link], bundle), ...dating.unproven],
  };
}

/** Only a bundle that holds the whole of a transfer shows that a file was not sent under it. */
function unlisted(docId: string, bundle: VerifiedBundle): Finding {
  const limits = limitsOf(bundle.coverage, bundle.scope?.period !== undefined);
  if (!limits) throw notDelivered(docId, false);
  const { receipt, proof } = bundle.links[0]!;
  return {
    holds: false,
    summary: `Not verified: this bundle does not list the file. ${limits} it.`,
    brokenLink: 'file',
    ...(bundle.scope && { coverage: bundle.coverage }),
    facts: [
      ...partyFacts(receipt, proof),
      ['agreement', receipt.agreement.id],
      ...coverageFacts(bundle.coverage),
      ['address', docId],
    ],
    unproven: ['That the file was delivered, or that it was not. A file that has been changed is not listed either.'],
  };
}

/** A sentence to add to the summary, if other bytes were later delivered under each of the file's paths. */
async function replacement(docId: string, { versions }: Sighting, bundle: VerifiedBundle): Promise<string> {
  const current = new Map(versions.map(({ path, at }) => [path, Date.parse(at)]));
  for (const link of bundle.links) {
    if (![...current.values()].some((since) => Date.parse(link.receipt.issuedAt) >= since)) continue;
    for (const { path, complete, docId: other, at } of (await bundle.receiptOf(link)).deliveries) {
      if (path === undefined || !complete || other === docId) continue;
      if (!(Date.parse(at) > current.get(path.normalize())!)) continue;
      current.delete(path.normalize());
      if (current.size === 0) return ` It is an earlier version of ${path}: another was delivered at ${at}.`;
    }
  }
  return '';
}
