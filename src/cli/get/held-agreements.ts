import { dataOf, type WaybillClient } from '../../client/index.js';
import { sameTerms } from '../../evidence/policy-terms.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { chosenOffer, type DatasetChoice } from './agree.js';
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
    held.push(
      ...items.filter(({ inForce, validUntil }) => inForce || !validUntil || Date.parse(validUntil) > Date.now()),
    );
    cursor = next ?? undefined;
  } while (cursor);
  const timeOf = ({ policy }: Agreement): number => Date.parse(String(policy!.timestamp)) || 0;
  return held.reverse().sort((one, other) => timeOf(other) - timeOf(one));
}

/** Whether an agreement serves what the dataset is now. With a provider that does not say, every one is taken to. */
export const isCurrent = ({ currentAgreements }: Schemas['PartnerDataset'], id: string): boolean =>
  currentAgreements?.includes(id) ?? true;

export function use({ id, terms }: Agreement): string {
  show(`Using the agreement ${id}, by which you:`, terms!);
  return id;
}

/** The newest in force that serves what the dataset is now, on the terms of the offer if one was chosen. */
export async function agreementToUse(client: WaybillClient, choice: DatasetChoice): Promise<string | undefined> {
  const { dataset, offer } = choice;
  const hasChosenTerms = ({ policy }: Agreement): boolean => {
    const { target, assigner, assignee } = policy!;
    return sameTerms(policy!, {
      target,
      assigner,
      assignee,
      ...chosenOffer(choice).policy,
      '@context': policy!['@context'],
    });
  };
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
