import type { Schemas } from '#generated/index.js';
import { sameId } from '../../../evidence/party-id.js';
import { canonical } from '../../../platform/json/canonical.js';
import { api, dataOf, statusOf, withId } from '../../session/api.js';

type Agreement = Schemas['Agreement'];
type Dataset = Schemas['PublishedDataset'];

/** Keys are not compared: reads hide them, and an agreement takes the dataset's new key for the same address. */
export const servesEarlierSource = (agreement: Agreement, { source }: Dataset): boolean =>
  canonical([agreement.dataset ?? null]) !== canonical([source ?? null]);

export const isOfferedTo = ({ offers }: Dataset, partner: string): boolean =>
  offers.some(({ consumers }) => !Array.isArray(consumers) || consumers.some((id) => sameId(id, partner)));

/** Only then can the offers be closed to one partner and stay open to the others. */
export const namesItsPartners = ({ offers }: Dataset): boolean =>
  offers.every(({ consumers }) => Array.isArray(consumers));

/** Those that this node has given for a dataset. */
export async function agreementsFor(datasetId: string, providerId: string, cursor?: string): Promise<Agreement[]> {
  const query = { datasetId, providerId, limit: 1000, cursor };
  const { items, next } = await dataOf(api.GET('/management/agreements', { params: { query } }));
  return next ? [...items, ...(await agreementsFor(datasetId, providerId, next))] : items;
}

/** So that a removal of several things can be sent again after it broke off. */
export function unlessGone(error: unknown): void {
  if (statusOf(error) !== 404) throw error;
}

export async function endAgreements(agreements: Agreement[]): Promise<void> {
  for (const { id } of agreements) {
    await dataOf(api.DELETE('/management/agreements/{id}', withId(id))).catch(unlessGone);
  }
}

/** The dataset goes first, since a subscription whose agreement ends would take its offer again. */
export async function unshare(datasetId: string, providerId: string): Promise<void> {
  await dataOf(api.DELETE('/management/datasets/{id}', withId(datasetId))).catch(unlessGone);
  await endAgreements(await agreementsFor(datasetId, providerId));
}

/** As `unshare`, for one partner that the offers name. */
export async function unshareWith(partner: string, datasetId: string, providerId: string): Promise<void> {
  const dataset = await dataOf(api.GET('/management/datasets/{id}', withId(datasetId)));
  const offers = dataset.offers.map(({ consumers, ...offer }) => {
    if (!Array.isArray(consumers)) throw new Error(`It is now offered to all ${consumers}. Change its offer first`);
    return { ...offer, consumers: consumers.filter((id) => !sameId(id, partner)) };
  });
  await dataOf(api.PATCH('/management/datasets/{id}', { ...withId(datasetId), body: { offers } }));
  await endAgreements(
    (await agreementsFor(datasetId, providerId)).filter(({ consumerId }) => sameId(consumerId, partner)),
  );
}
