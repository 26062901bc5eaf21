import type { Schemas } from '#generated/index.js';
import { withPlainNames } from '../../dataspace/domain/policy-spelling.js';
import { nonEmpty } from '../../dataspace/domain/wire.js';
import { listOfAny, type Policy } from '../../evidence/policy-rules.js';
import { isStandardTerm } from '../../evidence/policy-vocabulary.js';
import { termsInWords } from '../../evidence/policy-words.js';
import { isObject } from '../../platform/json/fields.js';
import { CURRENT_AGREEMENTS, FILES, MEASUREMENTS } from './catalog-messages.js';
import type { PartnerNode } from './partner-node.js';
import { nameOf, type Node, resolved, WELL_KNOWN } from './vocabulary.js';

/** Each offer gets a copy of the catalog's contexts, so these count with every one. */
const MAX_OFFER_BYTES = 2 ** 16;
const MAX_BYTES_OF_OFFERS = 2 ** 20;
const MAX_OFFERS = 1000;
const MAX_PROPERTY_BYTES = 2 ** 16;

const TITLES = ['dct:title', 'edc:title', 'edc:name'];
const DESCRIPTIONS = ['dct:description', 'edc:description'];
/** What has a field of its own. */
const NO_PROPERTIES = [
  'dct:title',
  'dct:description',
  'edc:id',
  'odrl:hasPolicy',
  'dcat:distribution',
  CURRENT_AGREEMENTS,
];

export const bytesOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

/** The datasets of a partner's catalog and of the catalogs that it holds, and the catalogs that it only refers to. */
export function contentsOf(catalog: PartnerNode): {
  datasets: PartnerNode[];
  references: Schemas['CatalogReference'][];
} {
  const services = new Map<string | undefined, PartnerNode>();
  const [datasets, references]: [PartnerNode[], Schemas['CatalogReference'][]] = [[], []];
  function visit(node: PartnerNode): void {
    for (const service of node.nodes('dcat:service')) services.set(service.text('@id'), service);
    const [entries, inner] = [node.nodes('dcat:dataset'), node.nodes('dcat:catalog')];
    for (const entry of entries) (entry.is('dcat:Catalog') ? inner : datasets).push(entry);
    if (node !== catalog && entries.length + inner.length === 0) {
      const named = node
        .nodes('dcat:distribution')
        .flatMap((one) => [
          ...one.nodes('dcat:accessService'),
          ...one.texts('dcat:accessService').flatMap((id) => services.get(id) ?? []),
        ]);
      const connectorAddress = [...node.nodes('dcat:service'), ...named]
        .map((service) => service.text('dcat:endpointURL', 'dcat:endpointUrl'))
        .find(Boolean);
      const [id, providerId] = [node.text('@id'), node.text('dspace:participantId')];
      if (connectorAddress) references.push({ id, connectorAddress, providerId });
    }
    inner.forEach(visit);
  }
  visit(catalog);
  return { datasets, references };
}

/** Connectors differ, so it takes what it finds, and gives nothing for what has no id. */
export function readDataset(providerId: string, dataset: PartnerNode): Schemas['PartnerDataset'] | undefined {
  const id = dataset.text('@id');
  if (!id) return undefined;
  const [distributions, types] = [dataset.nodes('dcat:distribution'), dataset.texts('dct:type')];
  return {
    id,
    providerId,
    title: dataset.text(...TITLES),
    description: dataset.text(...DESCRIPTIONS),
    paged: types.includes(MEASUREMENTS),
    files: types.includes(FILES) || undefined,
    formats: [...new Set(distributions.flatMap((distribution) => distribution.text('dct:format') ?? []))],
    ...offersIn([dataset, ...distributions].flatMap((node) => node.nodes('odrl:hasPolicy'))),
    currentAgreements: Array.isArray(dataset.json[CURRENT_AGREEMENTS]) ? dataset.texts(CURRENT_AGREEMENTS) : undefined,
    properties: propertiesOf(dataset),
  };
}

function propertiesOf(dataset: PartnerNode): Node | undefined {
  let room = MAX_PROPERTY_BYTES;
  const further = Object.entries(dataset.json).flatMap(([key, value]): [string, unknown][] => {
    const [name, items] = [dataset.nameOf(key), listOfAny(value)];
    const own = items.filter((item) => item !== MEASUREMENTS && item !== FILES);
    if (name.startsWith('@') || NO_PROPERTIES.includes(name) || own.length === 0) return [];
    const bytes = bytesOf([key, own]);
    if (bytes > room) return [];
    room -= bytes;
    return [[key, own.length === items.length ? value : own.length === 1 ? own[0] : own]];
  });
  return further.length > 0 ? resolved(Object.fromEntries(further), dataset.definitions, nameOf) : undefined;
}

/** An offer is measured before it is given its contexts and put into words. */
function offersIn(nodes: PartnerNode[]): Pick<Schemas['PartnerDataset'], 'offers' | 'omittedOffers'> {
  const offers: Schemas['PartnerOffer'][] = [];
  let [room, omitted] = [MAX_BYTES_OF_OFFERS, 0];
  for (const node of nodes) {
    const id = node.text('@id');
    if (id === undefined) continue;
    const bytes = offers.length < MAX_OFFERS ? bytesOf(node.json) + node.contextBytes : Infinity;
    if (bytes > Math.min(MAX_OFFER_BYTES, room)) {
      omitted++;
      continue;
    }
    const said = Object.entries(node.json).filter(([key]) => !['@id', '@type'].includes(node.definitions.expand(key)));
    const rules = withPlainNames(Object.fromEntries(said), node.definitions);
    const needed = definitionsFor(rules, node);
    const written = [...needed, ...listOfAny(rules['@context']).filter(isObject)];
    const policy = { ...rules, '@context': nonEmpty([...node.contexts, ...written]) };
    room -= bytes + bytesOf(needed);
    offers.push({ id, policy, terms: termsInWords(rules) });
  }
  return { offers, omittedOffers: omitted || undefined };
}

/** What the catalog around an offer defines of the offer's prefixes and terms, apart from the protocol's own. */
function definitionsFor({ '@context': own, ...rules }: Policy, { definitions }: PartnerNode): Node[] {
  const text = JSON.stringify(rules);
  const names = [...text.matchAll(/"((?:[^"\\]|\\.)*)"/g)]
    .map(([, name]) => name!)
    .filter((name) => !isStandardTerm(name));
  if (/"(action|leftOperand)":"(?!use")[^":]+"/.test(text)) names.push('@vocab');
  const ownNames = listOfAny(own).filter(isObject).flatMap(Object.keys);
  const needed = Object.entries(definitions.neededFor(names, WELL_KNOWN)).filter(([name]) => !ownNames.includes(name));
  return needed.length > 0 ? [Object.fromEntries(needed)] : [];
}
