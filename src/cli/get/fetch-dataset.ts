import { resolve } from 'node:path';
import { dataOf, type WaybillClient, WaybillError } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { withOperator } from '../node-client.js';
import { agreementInForce, negotiate } from './agree.js';
import { download } from './download.js';
import { awaitState, giveUp, tell } from './progress.js';
import { saveEvidence } from './save-evidence.js';
import { checkWritable } from './whole-files.js';

export interface GetOptions {
  readonly from: string;
  readonly out: string;
  readonly evidence?: string | true;
  readonly yes?: boolean;
  readonly provider?: string;
  readonly offer?: string;
  readonly format?: string;
  readonly node?: string;
  readonly wait: number;
}

type Transfer = Schemas['Transfer'];

export async function fetchDataset(datasetId: string, options: GetOptions): Promise<void> {
  // Before anything is agreed.
  const bundle = options.evidence === true ? `${options.out}.evidence.json` : options.evidence;
  await checkWritable(options.out);
  if (bundle) await checkWritable(bundle, '--evidence');
  if (bundle && resolve(bundle) === resolve(options.out)) throw giveUp('--evidence must name another file than --out.');

  await withOperator(options.node, 'waybill get', async (client) => {
    const wish = { ...options, dataset: await lookUp(client, datasetId, options) };
    const format = options.format ?? wish.dataset.formats.find((candidate) => /pull/i.test(candidate));
    if (!format) {
      throw giveUp(`The dataset has no pull format, only ${wish.dataset.formats.join(', ') || 'none at all'}.`);
    }

    const start = (agreementId: string): Promise<Transfer> =>
      started(client, { agreementId, format, connectorAddress: options.from }, options.wait);
    const held = await agreementInForce(client, wish);
    let transfer = held === undefined ? undefined : await start(held);
    if (transfer?.state === 'TERMINATED') tell('The partner no longer honours that agreement.');
    if (transfer?.state !== 'STARTED') transfer = await start(await negotiate(client, wish));
    if (transfer.state !== 'STARTED') {
      throw giveUp(`The transfer was refused: ${String(transfer.history.at(-1)?.reason)}`);
    }

    const params = { path: { id: transfer.id } };
    try {
      const saved = await download(client, transfer.id, wish.dataset.paged ?? false, options.out);
      // The provider may have ended it first.
      await client.POST('/management/transfers/{id}/completion', { params });
      console.log(`Saved ${saved} to ${options.out}, by the transfer ${transfer.id}`);
    } catch (error) {
      await client
        .POST('/management/transfers/{id}/termination', { params, body: { reason: 'the download failed' } })
        .catch(() => undefined);
      throw error;
    }
    if (bundle) await saveEvidence(client, transfer.id, bundle, options.wait);
  });
}

async function lookUp(
  client: WaybillClient,
  datasetId: string,
  { from, provider }: GetOptions,
): Promise<Schemas['PartnerDataset']> {
  const query = { datasetId, connectorAddress: from, providerId: provider };
  try {
    return (await dataOf(client.GET('/management/catalog', { params: { query } }))).items[0]!;
  } catch (error) {
    if (!(error instanceof WaybillError) || error.status !== 400) throw error;
    throw giveUp(
      (error.body as Schemas['Problem']).detail
        .replace(/^providerId/, '--provider')
        .replace(/^connectorAddress/, '--from'),
    );
  }
}

/** A started transfer, or one whose request was refused. */
async function started(client: WaybillClient, body: Schemas['NewTransfer'], seconds: number): Promise<Transfer> {
  const params = { path: { id: (await dataOf(client.POST('/management/transfers', { body }))).id } };
  const read = (): Promise<Transfer> => dataOf(client.GET('/management/transfers/{id}', { params }));
  const settled = ({ state, providerPid }: Transfer): boolean =>
    state === 'STARTED' || (state === 'TERMINATED' && providerPid === null);
  return awaitState('transfer', read, settled, seconds).catch(async (error: unknown) => {
    await client.POST('/management/transfers/{id}/termination', {
      params,
      body: { reason: 'it was not started in time' },
    });
    throw error;
  });
}
