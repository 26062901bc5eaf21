import { disputeFacts, signerOf } from './answer-facts.js';
import { agreementConflicts, chainFacts, outcomeOf, unprovenBy } from './bundle-facts.js';
import type { ChainLink } from './chain-link.js';
import { counted } from './counted.js';
import { byIssue, coverageFacts, coverageSentence, limitsOf } from './coverage.js';
import { credentialFacts } from './credential-claims.js';
import { checkDating, type Dating } from './dating.js';
import { agreementFacts, type Fact, HAS_GAPS, partyFacts, proofFacts, sifted } from './facts.js';
import type { ComparedFile } from './file-comparison.js';
import { findingOnFile, isStrayHidden } from './file-findings.js';
import type { MissingDeliveries } from './missing-deliveries.js';
import { termsInWords } from './policy-words.js';
import type { Sightings } from './sightings.js';
import type { FileFinding, FilesVerdict, Verdict } from './verdict-shape.js';
import type { VerifiedBundle } from './verify-bundle.js';

interface Compared {
  /** It is emptied, so that a large folder is not in memory twice. */
  readonly files: ComparedFile[];
  readonly unread: number;
  readonly sightings: Sightings;
  readonly missing: MissingDeliveries;
  readonly bundle: VerifiedBundle;
  readonly tsaCa: string | undefined;
}

const FAILURES = ['changed', 'unknown', 'disputed', 'unreadable'] as const;
const OUTCOMES = ['disputed', 'unanswered', 'unchecked', 'confirmed'] as const;
const MAX_SHOWN = 5;

export async function verdictOnFiles(compared: Compared): Promise<FilesVerdict> {
  const { sightings, bundle, tsaCa } = compared;
  const [files, links] = [[] as FileFinding[], new Set<ChainLink>()];
  const passedOver = { hidden: 0, other: compared.unread };
  for (let file; (file = compared.files.pop());) {
    const sighting = file.docId ? sightings.of(file.docId) : undefined;
    if (isStrayHidden(file, sighting)) passedOver.hidden++;
    else files.push(findingOnFile(file, sighting, bundle));
    if (sighting && sighting.stance !== 'broke off') links.add(sighting.link);
  }
  files.reverse();
  const used = [...links].sort(byIssue);
  const failing = files.filter(({ status }) => status !== 'verified');
  const holds = files.length > 0 && failing.length === 0;
  const onlyDisputes = failing.length > 0 && failing.every(({ status }) => status === 'disputed');
  const outcomes = new Set(used.map((link) => outcomeOf(link, bundle)));
  const dating = await datingOf(used, bundle, tsaCa);
  const missingCount = compared.missing.count;
  const absent = missingCount === 1 ? '1 file that was delivered is' : `${missingCount} files that were delivered are`;
  return {
    holds,
    summary: [
      holds ? successOf(files, used, outcomes) : failureOf(files, failing, bundle),
      missingCount > 0 ? ` ${absent} not there.` : '',
      coverageSentence(bundle.coverage),
    ].join(''),
    brokenLink: holds ? undefined : onlyDisputes ? 'confirmation' : 'file',
    outcome: OUTCOMES.find((outcome) => outcomes.has(outcome)),
    ...(bundle.scope && { coverage: bundle.coverage }),
    facts: sifted([
      ...(await leadingFacts(files, used, bundle)),
      ...passedFacts(passedOver),
      ...dating.facts,
      ...(await closingFacts(used, bundle)),
    ]),
    unproven: [...unprovenBy(used, bundle, 'each file'), ...dating.unproven],
    files,
    missing: compared.missing.listed,
    missingCount,
    passedOver,
  };
}

function successOf(files: FileFinding[], used: ChainLink[], outcomes: Set<Verdict['outcome']>): string {
  const [these, them] = files.length === 1 ? ['this file', 'it'] : [`these ${files.length} files`, 'them'];
  const unanswered = files.filter(({ outcome }) => outcome === 'unanswered').length;
  const unchecked = used.some(({ answer }) => answer?.keyFrom === 'bundle');
  const earlier = files.filter(({ replacedAt }) => replacedAt).length;
  return [
    `Verified: the provider states that it sent ${these}`,
    unanswered === 0 && !unchecked ? `, and the consumer that it received ${them}.` : '.',
    unchecked ? " Confirmations are there, but the consumer's key was not given." : '',
    unanswered > 0
      ? ` As far as this bundle shows, the consumer has not answered for ${counted(unanswered, 'file')}.`
      : '',
    outcomes.has('disputed') ? ' Another delivery is disputed.' : '',
    earlier > 0 ? ` A later version was delivered of ${counted(earlier, 'file')}.` : '',
  ].join('');
}

function failureOf(files: FileFinding[], failing: FileFinding[], bundle: VerifiedBundle): string {
  if (files.length === 0) return 'Not verified: there is no file to check.';
  const kinds = FAILURES.map((kind) => [failing.filter(({ status }) => status === kind).length, kind] as const);
  const counts = kinds.flatMap(([count, kind]) => (count > 0 ? `${count} ${count === 1 ? 'is' : 'are'} ${kind}` : []));
  const unlisted = failing.some(({ status }) => status === 'unknown' || status === 'changed');
  const limits = unlisted && limitsOf(bundle.coverage, bundle.scope?.period !== undefined);
  const isOneOfMany = limits && bundle.links[0]!.receipt.agreement.datasetId && !bundle.scope?.earlierAgreements;
  const hint = isOneOfMany ? ' It is of one agreement, and `waybill evidence --dataset` covers earlier ones too.' : '';
  return `Not verified: of ${counted(files.length, 'file')}, ${counts.join(', ')}.${limits ? ` ${limits} what this one does not.` : ''}${hint}`;
}

const distinct = (facts: Fact[]): Fact[] => [...new Map(facts.map((fact) => [fact.join(), fact])).values()];

/** Who sent what to whom, when and under which terms, and what is disputed anywhere in the bundle. */
async function leadingFacts(files: FileFinding[], used: ChainLink[], bundle: VerifiedBundle): Promise<Fact[]> {
  const { receipt, proof } = bundle.links[0]!;
  const times = files.flatMap(({ sentAt }) => sentAt ?? []).sort();
  const when = times[0] === times.at(-1) ? `at ${times[0]}` : `from ${times[0]} to ${times.at(-1)}`;
  const byTerms = new Map(
    (used.length > 0 ? used : [bundle.links[0]!]).map((link) => [JSON.stringify(link.receipt.agreement), link]),
  );
  const terms = [...byTerms.values()].flatMap((link) => {
    const agreement = bundle.agreementOf(link);
    return [
      ...agreementFacts(link.receipt.agreement, agreement ? termsInWords(agreement) : []),
      ...agreementConflicts(link.receipt, agreement),
    ];
  });
  const disputed = [...new Set([...used, ...bundle.links])].filter(
    ({ answer }) => answer?.confirmation.outcome === 'disputed',
  );
  const lacking = files.filter(({ note }) => note === HAS_GAPS);
  const disputes: Fact[] = [];
  for (const link of disputed.slice(0, MAX_SHOWN)) disputes.push(...disputeFacts(await bundle.whole(link)));
  return [
    ...partyFacts(receipt, proof),
    ['sent', times.length > 0 ? `${counted(times.length, 'file')}, ${when}` : undefined],
    ...distinct(terms),
    ...disputes,
    [
      'dispute',
      disputed.length > MAX_SHOWN ? `and those of ${counted(disputed.length - MAX_SHOWN, 'more receipt')}` : undefined,
    ],
    [
      'gap',
      lacking[0] && `measurements are missing from ${counted(lacking.length, 'file')}, such as ${lacking[0].name}`,
    ],
    ...coverageFacts(bundle.coverage),
  ];
}

const passedFacts = ({ hidden, other }: FilesVerdict['passedOver']): Fact[] => [
  ['not read', other > 0 ? `${other} of: links, special files, and the evidence and keys themselves` : undefined],
  ['ignored', hidden > 0 ? `${counted(hidden, 'hidden file')} that no receipt lists` : undefined],
];

async function closingFacts(used: ChainLink[], bundle: VerifiedBundle): Promise<Fact[]> {
  const newest = used.at(-1) ?? bundle.links[0]!;
  const doubts = used.flatMap(({ receipt, proof, answer }): Fact[] => [
    ...proofFacts(proof).filter(([heading]) => heading === 'clock'),
    ['clock', receipt.clockDoubt && `in doubt when a receipt was written: ${receipt.clockDoubt}`],
    ['clock', answer?.confirmation.clockDoubt && `the consumer's was in doubt: ${answer.confirmation.clockDoubt}`],
  ]);
  const signers: Fact[] = [];
  for (const link of used) signers.push(['signed by', await signerOf(link)]);
  return [
    ...distinct(doubts).slice(0, MAX_SHOWN),
    ...credentialFacts(used.length > 0 ? await bundle.credentialsOf(newest) : undefined, newest.receipt),
    ...chainFacts(bundle),
    ...distinct(used.map(({ receipt }) => ['transfer', receipt.providerPid])),
    ...distinct(signers),
    ...proofFacts(newest.proof).filter(([heading]) => heading.startsWith('key')),
  ];
}

/** Each gazette that dates a file is checked. The first and the last are shown, and any whose clock is wrong. */
async function datingOf(used: ChainLink[], bundle: VerifiedBundle, tsaCa: string | undefined): Promise<Dating> {
  const proofs = [...new Map(used.map(({ proof }) => [proof.gazette, proof])).values()];
  const datings: Dating[] = [];
  for (const proof of tsaCa === undefined ? proofs.slice(-1) : proofs) {
    datings.push(await checkDating(proof, await bundle.stampOf(proof), tsaCa));
  }
  const facts = datings.flatMap(({ facts }, index) =>
    facts.filter(([heading]) => heading === 'clock' || index === 0 || index === datings.length - 1),
  );
  return { facts: distinct(facts), unproven: datings.at(-1)?.unproven ?? [] };
}
