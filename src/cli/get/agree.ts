import { createInterface } from 'node:readline';
import { dataOf, type WaybillClient } from '../../client/index.js';
import { sameTerms } from '../../evidence/policy-terms.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { awaitState, giveUp, tell } from './progress.js';

export interface Wish {
  readonly dataset: Schemas['PartnerDataset'];
  readonly from: string;
  readonly offer?: string;
  readonly yes?: boolean;
  readonly wait: number;
}

/** The newest that this node holds for the dataset. */
export async function agreementInForce(client: WaybillClient, { dataset, offer }: Wish): Promise<string | undefined> {
  const wanted = dataset.offers.find(({ id }) => id === offer);
  const query = { datasetId: dataset.id, providerId: dataset.providerId, limit: 1000 };
  const { items } = await dataOf(client.GET('/management/agreements', { params: { query } }));
  const held = items.findLast(
    ({ inForce, policy }) => inForce && (offer === undefined || (wanted && sameTerms(policy!, wanted.policy))),
  );
  if (held) show(`Using the agreement ${held.id}, by which you:`, held.terms!);
  return held?.id;
}

/** Resolves to the id of a new agreement. A negotiation on the same terms that is still open is taken up again. */
export async function negotiate(client: WaybillClient, wish: Wish): Promise<string> {
  const {
    dataset: { id: datasetId, providerId },
    from: connectorAddress,
  } = wish;
  const { id: offerId, policy, terms } = chosenOffer(wish);
  show(`${providerId} offers ${datasetId} on these terms. You:`, terms);
  if (!wish.yes && !(await confirmed())) {
    throw giveUp('Nothing was agreed. With --yes, the terms are agreed without asking.');
  }

  const query = { role: 'consumer', state: 'REQUESTED', limit: 1000 } as const;
  const open = (await dataOf(client.GET('/management/negotiations', { params: { query } }))).items.find(
    (other) =>
      other.counterpartyId === providerId &&
      other.datasetId === datasetId &&
      other.approval === 'auto' &&
      other.offer &&
      sameTerms(other.offer, policy),
  );
  const { id } =
    open ??
    (await dataOf(
      client.POST('/management/negotiations', { body: { providerId, connectorAddress, datasetId, offerId, policy } }),
    ));
  const read = (): Promise<Schemas['Negotiation']> =>
    dataOf(client.GET('/management/negotiations/{id}', { params: { path: { id } } }));
  const {
    state,
    agreementId,
    terms: offered = [],
  } = await awaitState('negotiation', read, ({ state, waiting }) => state === 'FINALIZED' || waiting, wish.wait);
  if (state !== 'FINALIZED') {
    show('The partner has answered with other terms. You:', offered);
    throw giveUp(`To accept them, POST /management/negotiations/${id}/acceptance, and run this again.`);
  }
  tell(`Agreed, as ${agreementId}.`);
  return agreementId!;
}

function chosenOffer({ dataset: { offers }, offer }: Wish): Schemas['PartnerOffer'] {
  // Some connectors make new ids for each reading of the catalog, so an offer's place in the list names it too.
  const chosen =
    offer === undefined
      ? offers.length === 1
        ? offers[0]
        : undefined
      : (offers.find(({ id }) => id === offer) ?? offers[Number(offer) - 1]);
  if (chosen) return chosen;
  for (const [index, { id, terms }] of offers.entries()) show(`Offer ${index + 1}, ${id}. You:`, terms);
  throw giveUp(
    offers.length > 0
      ? 'Choose one of these offers with --offer, by its number or its id.'
      : 'The dataset has no offer.',
  );
}

function show(heading: string, terms: string[]): void {
  for (const line of [heading, ...terms.map((term) => `  ${term}`)]) tell(line);
}

/** No answer at all is a no. */
async function confirmed(): Promise<boolean> {
  process.stderr.write('Agree? [y/N] ');
  const lines = createInterface({ input: process.stdin });
  const answer = await new Promise<string>((resolve) => lines.once('line', resolve).once('close', () => resolve('')));
  lines.close();
  if (!process.stdin.isTTY) process.stderr.write('\n');
  return /^y(es)?$/i.test(answer.trim());
}
