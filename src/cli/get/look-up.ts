import { dataOf, type WaybillClient, WaybillError } from '../../client/index.js';
import { isPush } from '../../dataspace/domain/terms.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { quote } from '../../platform/refusal.js';
import { firstPullFormat, USUAL_FORMAT } from '../../subscriptions/domain/choices.js';
import { heldAgreements, use } from './held-agreements.js';
import { giveUp, tell } from './progress.js';

interface Asked {
  readonly from: string;
  readonly provider?: string;
  readonly format?: string;
}

/** Resolves to the node's refusal if the partner does not offer the dataset. */
export async function lookUp(
  client: WaybillClient,
  datasetId: string,
  { from, provider }: Asked,
): Promise<Schemas['PartnerDataset'] | Error> {
  const query = { datasetId, connectorAddress: from, providerId: provider };
  try {
    return (await dataOf(client.GET('/management/catalog', { params: { query } }))).items[0]!;
  } catch (error) {
    if (error instanceof WaybillError && error.status === 404) return error;
    if (!(error instanceof WaybillError) || error.status !== 400) throw error;
    throw giveUp(
      (error.body as Schemas['Problem']).detail
        .replace(/^providerId/, '--provider')
        .replace(/^connectorAddress/, '--from'),
    );
  }
}

/** A catalog that lists no format at all says nothing against the one that is asked for. */
export function pullFormat(dataset: Schemas['PartnerDataset'], asked: string | undefined): string {
  const [{ formats }, format] = [dataset, asked ?? firstPullFormat(dataset)];
  const listed = formats.join(', ') || 'none at all';
  if (format === undefined) throw giveUp(`The dataset has no pull format, only ${listed}.`);
  if (!isPush(format) && (formats.includes(format) || formats.length === 0)) return format;
  const pulls = formats.filter((candidate) => !isPush(candidate)).join(', ') || 'none';
  throw giveUp(`--format ${quote(format)} is not among the dataset's pull formats, which are: ${pulls}.`);
}

/** How to request a dataset that is no longer offered, under an agreement that outlives it. Without one, `absence` is thrown. */
export async function withdrawn(
  client: WaybillClient,
  datasetId: string,
  { from, provider, format }: Asked,
  absence: Error,
): Promise<Pick<Schemas['NewTransfer'], 'agreementId' | 'format'>> {
  const inForce = (await heldAgreements(client, { datasetId })).filter(({ inForce }) => inForce);
  if (inForce.length === 0) throw absence;
  // Another provider's agreement would send that provider's credential to this address.
  const providerId =
    provider ??
    (await dataOf(client.GET('/management/catalog', { params: { query: { connectorAddress: from } } }))).providerId;
  const held = inForce.find((agreement) => agreement.providerId === providerId);
  if (!held) throw absence;
  if (format !== undefined && isPush(format)) throw giveUp(`--format ${quote(format)} is not a pull format.`);

  tell(`${providerId} no longer offers ${datasetId}, so this is the data that was agreed, and may not be the latest.`);
  const query = { agreementId: use(held).id, state: 'COMPLETED', order: 'newest', recent: 0 } as const;
  const earlier = (await dataOf(client.GET('/management/transfers', { params: { query } }))).items;
  return { agreementId: held.id, format: format ?? earlier.find((one) => !isPush(one.format))?.format ?? USUAL_FORMAT };
}
