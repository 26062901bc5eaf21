import { isObject } from '../../platform/json/fields.js';
import { invalid, quote } from '../../platform/refusal.js';
import { hasUndefinedPrefix, iriOf, nameOf, type Node, resolved, WELL_KNOWN } from './vocabulary.js';

const MAX_LENGTH = 16_384;
const MAX_DEPTH = 8;
const KEYWORDS = ['@id', '@type', '@value', '@language'];
const OWN_PREFIX = 'urn:waybill:';

/** What the node writes into a dataset itself, and from which field. */
const TAKEN = new Map([
  ['@id', 'id'],
  ['edc:id', 'id'],
  ['dct:title', 'title'],
  ['edc:title', 'title'],
  ['dct:description', 'description'],
  ['dcat:distribution', 'formats'],
  ['odrl:hasPolicy', 'offers'],
]);

/** With no prefix but the two of the protocol's context, so that a reader needs no other. */
export const inCatalog = (properties: Node): Node =>
  resolved(properties, WELL_KNOWN, (name, definitions) => {
    const short = nameOf(name, definitions);
    return /^(dct|dcat):/.test(short) ? short : iriOf(name, definitions);
  });

/** They are stored as they were given. One that is no JSON-LD would keep a consumer from reading the whole catalog. */
export function checkedProperties(properties: Node): Node {
  if (JSON.stringify(properties).length > MAX_LENGTH) {
    throw invalid(`properties is longer than ${MAX_LENGTH} characters as JSON`);
  }
  if (![properties['@context'] ?? []].flat().every(isObject)) {
    throw invalid('properties.@context must be an object with prefixes, since no context is fetched');
  }
  const [written, names] = [inCatalog(properties), Object.keys(properties).filter((name) => name !== '@context')];
  if (JSON.stringify(written).length > 4 * MAX_LENGTH) {
    throw invalid('properties is too long once its prefixes are written out');
  }
  for (const name of names) {
    const short = nameOf(name, WELL_KNOWN.within(properties));
    const field = TAKEN.get(short);
    if (field) throw invalid(`properties has ${quote(name)}, which the node writes from the dataset's ${field}`);
    if (short.startsWith('@')) throw invalid(`properties has the keyword ${quote(name)}, which only a value can have`);
  }
  if ([...Object.keys(written), written['dct:type']].some((part) => JSON.stringify(part)?.includes(`"${OWN_PREFIX}`))) {
    throw invalid(`properties cannot use ${OWN_PREFIX}, which is for what the node says of a dataset`);
  }
  checkValue('properties', written, 0);
  return properties;
}

function checkValue(field: string, value: unknown, depth: number): void {
  if (depth > MAX_DEPTH) throw invalid(`${field} is nested deeper than ${MAX_DEPTH} levels`);
  if (value === null) throw invalid(`${field} is null; leave it out`);
  if (Array.isArray(value)) value.forEach((item, index) => checkValue(`${field}[${index}]`, item, depth + 1));
  if (!isObject(value)) return;
  const names = Object.keys(value);
  const isLiteral = names.every((name) => name !== '@id' && KEYWORDS.includes(name)) && names.length <= 2;
  if (('@value' in value || '@language' in value) && !(isLiteral && '@value' in value)) {
    throw invalid(`${field} must have a @value, and besides that only a @type or a @language`);
  }
  for (const [name, item] of Object.entries(value)) {
    if (!name.startsWith('@')) {
      checkIri(field, name);
      checkValue(`${field}[${quote(name)}]`, item, depth + 1);
    } else if (!KEYWORDS.includes(name)) {
      throw invalid(`${field} has ${quote(name)}; the keywords are ${KEYWORDS.join(', ')}`);
    } else if (typeof item !== 'string') {
      throw invalid(`${field}.${name} must be a string`);
    } else if (name === '@id' || name === '@type') {
      checkIri(`${field}.${name}`, item);
    }
  }
}

function checkIri(field: string, term: string): void {
  if (/[\s<>"{}|\\^`]|^$/.test(term) || term === iriOf('')) {
    throw invalid(`${field} has ${quote(term)}, which is no IRI`);
  }
  if (hasUndefinedPrefix(WELL_KNOWN.expand(term))) {
    throw invalid(`${field} has ${quote(term)}, whose prefix is not known; give a full IRI, or define it in @context`);
  }
}
