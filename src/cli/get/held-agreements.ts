import { dataOf, type WaybillClient } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { hasTermsOf, isCurrent, unended } from '../../subscriptions/domain/choices.js';
import { chosenOffer, type OfferChoice } from './agree.js';
import { giveUp, show, tell } from './progress.js';

type Agreement = Schemas['Agreement'];

/** The negotiated agreements for a dataset that have not ended, newest first. */
export async function heldAgreements(
  client: WaybillClient,
  filter: { datasetId: string; providerId?: string },
): Promise<Agreement[]> {
  const held: Agreement[] = [];
  let cursor: string | undefined;
  do {
    const query = { ...filter, limit: 1000, cursor };
    const { items, next } = await dataOf(client.GET('/management/agreements', { params: { query } }));
    held.push(...items);
    cursor = next ?? undefined;
  } while (cursor);
  return unended(held, Date.now());
}

export function use(agreement: Agreement): Agreement {
  show(`Using the agreement ${agreement.id}, by which you:`, agreement.terms!);
  return agreement;
}

/** The newest in force that serves what the dataset is now, on the terms of the offer if one was chosen. */
export async function agreementToUse(client: WaybillClient, choice: OfferChoice): Promise<Agreement | undefined> {
  const { dataset, offer } = choice;
  const hasChosenTerms = ({ policy }: Agreement): boolean => hasTermsOf(policy!, chosenOffer(choice).policy);
  const held = (await heldAgreements(client, { datasetId: dataset.id, providerId: dataset.providerId })).filter(
    (agreement) => offer === undefined || hasChosenTerms(agreement),
  );
  const current = held.filter(({ id }) => isCurrent(dataset, id));
  const usable = current.find(({ inForce }) => inForce);
  if (usable) return use(usable);

  const early = current.find(hasChosenTerms);
  if (early) {
    throw giveUp(`The agreement ${early.id} has these terms, and permits no use now: ${early.terms!.join(' ')}`);
  }
  const outdated = held.find(({ inForce }) => inForce);
  if (outdated) tell(`The dataset has changed since the agreement ${outdated.id}, or the partner has ended that.`);
  return undefined;
}
