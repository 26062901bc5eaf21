import { EDC_NAMESPACE } from '../../dataspace/domain/edc.js';
import { Definitions, isScheme, prefixOf } from '../../evidence/json-ld.js';
import { renamed } from '../../evidence/policy-context.js';
import { isObject } from '../../platform/json/fields.js';

export type Node = Record<string, unknown>;

const PREFIXES = {
  dct: 'http://purl.org/dc/terms/',
  dcat: 'http://www.w3.org/ns/dcat#',
  odrl: 'http://www.w3.org/ns/odrl/2/',
  dspace: 'https://w3id.org/dspace/2025/1/',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
  edc: EDC_NAMESPACE,
  'cx-common': 'https://w3id.org/catenax/ontology/common#',
  'cx-taxo': 'https://w3id.org/catenax/taxonomy#',
};

/** Each prefix with its namespace, and with those that older connectors have for it. */
const NAMESPACES = [
  ...Object.entries(PREFIXES),
  ['dct', 'https://purl.org/dc/terms/'],
  ['dcat', 'https://www.w3.org/ns/dcat/'],
  ['dspace', 'https://w3id.org/dspace/v0.8/'],
  ['dspace', 'https://w3id.org/dspace/2024/1/'],
] as const;

/** The prefixes that need no definition, and the names that the protocol's context gives to the parts of a catalog. */
export const WELL_KNOWN = new Definitions({
  ...PREFIXES,
  ...Object.fromEntries(
    Object.entries({
      dcat: ['Catalog', 'Dataset', 'catalog', 'dataset', 'distribution', 'service', 'accessService', 'endpointURL'],
      dct: ['format', 'conformsTo'],
      odrl: ['hasPolicy'],
      dspace: ['participantId'],
    }).flatMap(([prefix, names]) => names.map((name) => [name, `${prefix}:${name}`])),
  ),
});

/** A name that nothing defines is taken to be EDC's, as EDC takes it. */
export function iriOf(name: string, definitions = WELL_KNOWN): string {
  const [term, vocabulary] = [definitions.expand(name), definitions.get('@vocab')];
  return /^@|:/.test(term) ? term : (typeof vocabulary === 'string' ? vocabulary : EDC_NAMESPACE) + term;
}

/** One spelling for each name: with a well-known prefix, or else in full. */
export function nameOf(name: string, definitions = WELL_KNOWN): string {
  const iri = iriOf(name, definitions);
  const known = NAMESPACES.find(([, start]) => iri.startsWith(start));
  return known ? `${known[0]}:${iri.slice(known[1].length)}` : iri;
}

export function hasUndefinedPrefix(iri: string): boolean {
  const prefix = prefixOf(iri);
  return prefix !== undefined && !isScheme(prefix);
}

/** Properties that need no context of their own: each name as `spell` gives it, and each `@id` and `@type` in full. */
export function resolved(node: Node, outer: Definitions, spell: (name: string, within: Definitions) => string): Node {
  const definitions = outer.within(node);
  function valueOf(value: unknown, key: string): unknown {
    if (Array.isArray(value)) return value.map((item) => valueOf(item, key));
    if (isObject(value)) return resolved(value, definitions, spell);
    return typeof value === 'string' && (key === '@id' || key === '@type') ? definitions.expand(value) : value;
  }
  return renamed({ ...node, '@context': undefined }, (key) => spell(key, definitions), valueOf);
}
