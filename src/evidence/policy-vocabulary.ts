const words = (text: string): string[] => text.split(/\s+/);

// ODRL 2.2's vocabulary.
export const ACTIONS = words(
  `use transfer acceptTracking aggregate annotate anonymize archive attribute compensate concurrentUse delete derive digitize
  display distribute ensureExclusivity execute extract give grantUse include index inform install modify move nextPolicy
  obtainConsent play present print read reproduce reviewPolicy sell stream synchronize textToSpeech transform translate
  uninstall watermark`,
);
export const OPERANDS = words(
  `absolutePosition absoluteSize absoluteSpatialPosition absoluteTemporalPosition count dateTime delayPeriod deliveryChannel
  elapsedTime event fileFormat industry language media meteredTime payAmount percentage product purpose recipient
  relativePosition relativeSize relativeSpatialPosition relativeTemporalPosition resolution spatial spatialCoordinates
  systemDevice timeInterval unitOfCount version virtualLocation`,
);
const OPERATORS = words('eq neq gt gteq lt lteq hasPart isA isAllOf isAnyOf isNoneOf isPartOf');
const PROPERTIES = words(
  `permission prohibition obligation duty remedy consequence action constraint refinement leftOperand operator rightOperand
  rightOperandReference dataType unit status and andSequence or xone target assigner assignee profile conflict inheritFrom uid`,
);
export const CLASSES = words('Rule Permission Prohibition Duty Constraint LogicalConstraint Action');

/** The properties whose values are terms. */
export const VOCABULARY = ['action', 'operator', 'leftOperand', '@type'];

/** The left operands of Catena-X's profile, by what a provider can do about them. */
export const CATENA_X = {
  endDates: words('DataProvisioningEndDate DataUsageEndDate'),
  endDays: words('DataProvisioningEndDurationDays DataUsageEndDurationDays'),
  credentials: words('FrameworkAgreement Membership'),
  legal: words(
    `AffiliatesBpnl AffiliatesRegion ConfidentialInformationMeasures ConfidentialInformationSharing ContractReference
    ContractTermination DataFrequency DataUsageEndDefinition ExclusiveUsage JurisdictionLocation JurisdictionLocationReference
    Liability ManagedLegalEntityBpnl ManagedLegalEntityRegion Precedence UsagePurpose UsageRestriction VersionChanges Warranty
    WarrantyDefinition WarrantyDurationMonths`,
  ),
  access: words('BusinessPartnerGroup BusinessPartnerNumber'),
};
export const CATENA_X_OPERANDS = Object.values(CATENA_X).flat();
const ANY_CATENA_X_VERSION = /^https:\/\/w3id\.org\/catenax\/(\d{4}\/\d\d?\/)?policy\//;

const ODRL_TERMS = new Set([...ACTIONS, ...OPERANDS, ...OPERATORS, ...PROPERTIES, ...CLASSES]);

/** `owns` says which terms mean the same without their namespace. */
const NAMESPACES = [
  { prefix: 'odrl:', iri: 'http://www.w3.org/ns/odrl/2/', owns: (term: string) => ODRL_TERMS.has(term) },
  { prefix: 'edc:', iri: 'https://w3id.org/edc/v0.0.1/ns/', owns: (term: string) => term === 'inForceDate' },
  {
    prefix: 'cx-policy:',
    iri: 'https://w3id.org/catenax/2025/9/policy/',
    owns: (term: string) => /^\w+$/.test(term) && !isStandardTerm(term) && term !== 'timestamp',
  },
];

/** What connectors add to every message. None of them gives a term another meaning than it has here. */
const USUAL_CONTEXT =
  /^https?:\/\/(w3id\.org\/(dspace|edc|tractusx|catenax)\/(?!.*(\.\.|%))|www\.w3\.org\/ns\/odrl\.jsonld$)/;

export const isStandardTerm = (term: string): boolean => ODRL_TERMS.has(term) || term === 'inForceDate';

function split(term: string): [namespace: (typeof NAMESPACES)[number] | undefined, name: string] {
  for (const namespace of NAMESPACES) {
    const start = [namespace.prefix, namespace.iri].find((known) => term.startsWith(known));
    if (start) return [namespace, term.slice(start.length)];
  }
  return [undefined, term];
}

/** Without any known namespace, also one that has no such term. For enforcing what a term may mean. */
export const bareTerm = (term: string): string => split(term)[1].replace(ANY_CATENA_X_VERSION, '');

/** A known term as JSON-LD reads it with no context but the protocol's, whose only prefix of these is `odrl:`. */
export function fullTerm(term: string): string {
  const [given, name] = split(term);
  const { prefix, iri } = given ?? NAMESPACES.find(({ owns }) => owns(name))!;
  return (prefix === 'odrl:' ? prefix : iri) + name;
}

/** One spelling for each meaning: `odrl:use` is `use`, and `edc:use` is not. */
export function exactTerm(term: string): string {
  const [namespace, name] = split(term);
  return !namespace || namespace.owns(name) ? name : namespace.prefix + name;
}

/** An entry of `@context` that may give terms a meaning of its own. */
export function isForeignContext(entry: unknown): boolean {
  if (typeof entry === 'string') return !USUAL_CONTEXT.test(entry);
  if (typeof entry !== 'object' || entry === null) return true;
  return Object.entries(entry).some(
    ([name, value]) => !NAMESPACES.some(({ prefix, iri }) => prefix === `${name}:` && iri === value),
  );
}
