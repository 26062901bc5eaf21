import { createInterface } from 'node:readline';
import { dataOf, type WaybillClient } from '../../client/index.js';
import { endOfOffer } from '../../dataspace/domain/policy-evaluation.js';
import { sameTerms } from '../../evidence/policy-terms.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { iso } from '../../platform/time/instant.js';
import { offerNamed } from '../../subscriptions/domain/choices.js';
import { awaitState, giveUp, show, tell } from './progress.js';

export interface OfferChoice {
  readonly dataset: Schemas['PartnerDataset'];
  readonly offer?: string;
  readonly yes?: boolean;
}

export interface DatasetChoice extends OfferChoice {
  readonly from: string;
  readonly wait: number;
}

/** The states in which a negotiation can still end in an agreement on the terms that it has. */
const UNDER_WAY = ['VERIFIED', 'AGREED', 'ACCEPTED', 'REQUESTED'] as const;

/** Resolves to the id of a new agreement. A negotiation on the same terms that is still open is taken up again. */
export async function negotiate(client: WaybillClient, choice: DatasetChoice): Promise<string> {
  const {
    dataset: { id: datasetId, providerId, title: datasetTitle },
    from: connectorAddress,
  } = choice;
  const { id: offerId, policy } = await agreedOffer(choice);

  const { id } =
    (await underWay(client, choice, policy)) ??
    (await dataOf(
      client.POST('/management/negotiations', {
        body: { providerId, connectorAddress, datasetId, datasetTitle, offerId, policy },
      }),
    ));
  const read = (): Promise<Schemas['Negotiation']> =>
    dataOf(client.GET('/management/negotiations/{id}', { params: { path: { id } } }));
  const {
    state,
    agreementId,
    terms: offered = [],
  } = await awaitState('negotiation', read, ({ state, waiting }) => state === 'FINALIZED' || waiting, choice.wait);
  if (state !== 'FINALIZED') {
    show('The partner has answered with other terms. You:', offered);
    throw giveUp(`To accept them, POST /management/negotiations/${id}/acceptance, and run this again.`);
  }
  tell(`Agreed, as ${agreementId}.`);
  return agreementId!;
}

/** Shows the offer's terms, and gives up unless the user agrees to them. */
export async function agreedOffer(choice: OfferChoice): Promise<Schemas['PartnerOffer']> {
  const [{ id, providerId }, offer] = [choice.dataset, chosenOffer(choice)];
  const end = endOfOffer(offer.policy) ?? Infinity;
  if (end <= Date.now()) throw giveUp(`The offer ran out at ${iso(end)}, so nothing was agreed.`);
  show(`${providerId} offers ${id} on these terms. You:`, offer.terms);
  if (choice.yes || (await confirmed())) return offer;
  throw giveUp('Nothing was agreed. With --yes, the terms are agreed without asking.');
}

async function underWay(
  client: WaybillClient,
  { dataset }: DatasetChoice,
  policy: Schemas['PeerPolicy'],
): Promise<Schemas['Negotiation'] | undefined> {
  for (const state of UNDER_WAY) {
    const query = { role: 'consumer', state, limit: 1000 } as const;
    const open = (await dataOf(client.GET('/management/negotiations', { params: { query } }))).items.find(
      ({ counterpartyId, datasetId, approval, offer }) =>
        counterpartyId === dataset.providerId &&
        datasetId === dataset.id &&
        approval === 'auto' &&
        offer &&
        sameTerms(offer, policy),
    );
    if (open) return open;
  }
  return undefined;
}

export function chosenOffer({ dataset: { offers, omittedOffers }, offer }: OfferChoice): Schemas['PartnerOffer'] {
  const chosen = offerNamed(offers, offer);
  if (chosen) return chosen;
  for (const [index, { id, terms }] of offers.entries()) show(`Offer ${index + 1}, ${id}. You:`, terms);
  throw giveUp(
    offers.length > 0
      ? 'Choose one of these offers with --offer, by its number or its id.'
      : `The dataset has no offer${omittedOffers ? ' that is small enough to be read' : ''}.`,
  );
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
