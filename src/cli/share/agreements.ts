import { dataOf, type WaybillClient, WaybillError } from '../../client/index.js';
import { counted } from '../../evidence/counted.js';
import { sameId } from '../../evidence/party-id.js';
import { printable } from '../../evidence/verdict-text.js';
import { OperatorError } from '../../platform/config/environment.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { heldAgreements } from '../get/held-agreements.js';
import { withOperator } from '../node-client.js';

/** Those that this node has given for a dataset, and that have not ended. */
export async function agreementsFor(client: WaybillClient, datasetId: string): Promise<Schemas['Agreement'][]> {
  return heldAgreements(client, { datasetId, providerId: (await dataOf(client.GET('/management/node'))).id });
}

export const isOfferedTo = ({ offers }: Schemas['PublishedDataset'], partner: string): boolean =>
  offers.some(({ consumers }) => !Array.isArray(consumers) || consumers.some((id) => sameId(id, partner)));

export const stillGets = (partner: string, datasetId: string, what = datasetId): string =>
  `${partner} still gets ${what}, under an earlier agreement. To end that, run: waybill unshare ${datasetId} --partner ${partner}`;

export async function publishedAs(client: WaybillClient, id: string): Promise<Schemas['PublishedDataset'] | undefined> {
  try {
    return await dataOf(client.GET('/management/datasets/{id}', { params: { path: { id } } }));
  } catch (error) {
    if (error instanceof WaybillError && error.status === 404) return undefined;
    throw error;
  }
}

/** The offer goes first, since a subscription whose agreement ends would take it again. */
export function unshare(id: string, { partner, node }: { partner?: string; node?: string }): Promise<void> {
  return withOperator(node, async (client) => {
    const dataset = await publishedAs(client, id);
    if (dataset && partner === undefined) {
      await dataOf(client.DELETE('/management/datasets/{id}', { params: { path: { id } } }));
      console.log(printable(`Withdrew the dataset ${id}.`));
    }
    const wasOffered = dataset !== undefined && partner !== undefined && isOfferedTo(dataset, partner);
    if (wasOffered) await offerNoLonger(client, dataset, partner);
    const ending = (await agreementsFor(client, id)).filter(({ consumerId }) =>
      sameId(consumerId, partner ?? consumerId),
    );
    if (ending.length === 0 && !wasOffered && (!dataset || partner !== undefined)) {
      throw new OperatorError(printable(`${id} is not shared${partner === undefined ? '' : ` with ${partner}`}.`));
    }
    for (const agreement of ending) {
      await dataOf(client.DELETE('/management/agreements/{id}', { params: { path: { id: agreement.id } } }));
    }
    const parties = [...new Set(ending.map(({ consumerId }) => consumerId))].join(' and ');
    if (parties) {
      console.log(
        printable(
          `Ended ${counted(ending.length, 'agreement')} with ${parties}, and the transfers with them. What was delivered stays delivered.`,
        ),
      );
    }
  });
}

async function offerNoLonger(
  client: WaybillClient,
  { id, offers: earlier }: Schemas['PublishedDataset'],
  partner: string,
): Promise<void> {
  const offers = earlier.map(({ consumers, ...offer }) => {
    if (Array.isArray(consumers)) return { ...offer, consumers: consumers.filter((other) => !sameId(other, partner)) };
    throw new OperatorError(
      printable(`${id} is still offered to ${partner}, who could agree again. First share it --with the others only.`),
    );
  });
  await dataOf(client.PATCH('/management/datasets/{id}', { params: { path: { id } }, body: { offers } }));
  console.log(printable(`${id} is no longer offered to ${partner}.`));
}
