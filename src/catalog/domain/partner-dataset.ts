import type { Schemas } from '#generated/index.js';
import { furtherContexts, withContexts } from '../../dataspace/domain/policy-form.js';
import { listOfAny } from '../../evidence/policy-rules.js';
import { termsInWords } from '../../evidence/policy-words.js';
import { isObject } from '../../platform/json/fields.js';
import { CURRENT_AGREEMENTS, FILES, MEASUREMENTS } from './catalog-messages.js';

/** Each offer gets a copy of the catalog's contexts, so these count with every one. */
const MAX_OFFER_BYTES = 2 ** 16;
const MAX_BYTES_OF_OFFERS = 2 ** 20;
const MAX_OFFERS = 1000;

type Node = Record<string, unknown>;

export const bytesOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

/** The datasets of a partner's catalog, and of the catalogs that it holds. */
export function datasetsIn(catalog: Node): Node[] {
  return [
    ...listOfAny(catalog.dataset).filter(isObject),
    ...listOfAny(catalog.catalog).filter(isObject).flatMap(datasetsIn),
  ];
}

/** Reads the datasets of one message. Connectors differ, so it takes what it finds, and gives nothing for what has no id. */
export function readerOf(
  providerId: string,
  context: unknown,
): (dataset: Node) => Schemas['PartnerDataset'] | undefined {
  const contexts = furtherContexts(context);
  const contextBytes = bytesOf(contexts);

  /** An offer is measured before it is given its contexts and put into words. */
  function offersIn(policies: Node[]): Pick<Schemas['PartnerDataset'], 'offers' | 'omittedOffers'> {
    const offers: Schemas['PartnerOffer'][] = [];
    let [room, omitted] = [MAX_BYTES_OF_OFFERS, 0];
    for (const offer of policies) {
      if (typeof offer['@id'] !== 'string') continue;
      const bytes = bytesOf(offer) + contextBytes;
      if (bytes > Math.min(MAX_OFFER_BYTES, room) || offers.length >= MAX_OFFERS) {
        omitted++;
        continue;
      }
      room -= bytes;
      const { '@id': id, '@type': type, ...policy } = offer;
      offers.push({ id, policy: withContexts(policy, contexts), terms: termsInWords(policy) });
    }
    return { offers, omittedOffers: omitted || undefined };
  }

  return (dataset) => {
    const id = textIn(dataset['@id']);
    if (!id) return undefined;
    const named = (...names: string[]): string | undefined => names.map((name) => textIn(dataset[name])).find(Boolean);
    const distributions = listOfAny(dataset.distribution).filter(isObject);
    const current = dataset[CURRENT_AGREEMENTS];
    return {
      id,
      providerId,
      title: named('dct:title', 'title', 'edc:name', 'name'),
      description: named('dct:description', 'description', 'edc:description'),
      paged: named('dct:type') === MEASUREMENTS,
      files: named('dct:type') === FILES || undefined,
      formats: [...new Set(distributions.flatMap(({ format }) => textIn(format) ?? []))],
      ...offersIn([dataset, ...distributions].flatMap(({ hasPolicy }) => listOfAny(hasPolicy).filter(isObject))),
      currentAgreements: Array.isArray(current) ? current.flatMap((item) => textIn(item) ?? []) : undefined,
    };
  };
}

function textIn(value: unknown): string | undefined {
  const [first] = listOfAny(value);
  const text = isObject(first) ? (first['@value'] ?? first['@id']) : first;
  return typeof text === 'string' ? text : undefined;
}
