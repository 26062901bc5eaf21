import { resolve } from 'node:path';
import { dataOf, type WaybillClient } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { ABOUT_THE_AGREEMENT, isCurrent } from '../../subscriptions/domain/choices.js';
import { withOperator } from '../node-client.js';
import { type PeriodFlags, periodOf } from '../period.js';
import { negotiate, type DatasetChoice } from './agree.js';
import { download } from './download.js';
import { fetchFolder } from './fetch-folder.js';
import { agreementToUse } from './held-agreements.js';
import { lookUp, pullFormat, withdrawn } from './look-up.js';
import { awaitState, giveUp, tell } from './progress.js';
import { saveEvidence } from './save-evidence.js';
import { checkWritable, namesFolder } from './whole-files.js';

export interface GetOptions extends PeriodFlags {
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

/** It refuses paths that cannot be written, before anything is agreed. */
export async function evidencePathOf({
  out,
  evidence,
}: Pick<GetOptions, 'out' | 'evidence'>): Promise<string | undefined> {
  const bundle = evidence === true ? besideIt(out) : evidence;
  if (!(await namesFolder(out))) await checkWritable(out);
  if (bundle) await checkWritable(bundle, '--evidence');
  if (bundle && resolve(bundle) === resolve(out)) throw giveUp('--evidence must name another file than --out.');
  return bundle;
}

export async function fetchDataset(datasetId: string, options: GetOptions): Promise<void> {
  const [period, bundle, isFolder] = [periodOf(options), await evidencePathOf(options), await namesFolder(options.out)];

  await withOperator(options.node, async (client) => {
    const dataset = await lookUp(client, datasetId, options);
    if (!(dataset instanceof Error) && !dataset.paged && (period.from ?? period.to)) {
      throw giveUp('--since and --until apply to measurements, and this dataset has none.');
    }
    if (isFolder || (!(dataset instanceof Error) && dataset.files)) {
      if (dataset instanceof Error) throw dataset;
      if (period.from ?? period.to) throw giveUp('--since and --until need a file as --out, and not a folder.');
      return fetchFolder(client, dataset, options, bundle);
    }
    const transfer =
      dataset instanceof Error
        ? await started(client, await withdrawn(client, datasetId, options, dataset), options)
        : await startedAsOffered(client, { ...options, dataset }, options);
    if (transfer.state !== 'STARTED') {
      throw giveUp(`The transfer was refused: ${refusalOf(transfer)}`);
    }

    const params = { path: { id: transfer.id } };
    try {
      const saved = await download(
        client,
        transfer.id,
        dataset instanceof Error ? undefined : (dataset.paged ?? false),
        options.out,
        period,
      );
      // The provider may have ended it first.
      await client.POST('/management/transfers/{id}/completion', { params });
      console.log(`Saved ${saved} to ${options.out}, by the transfer ${transfer.id}`);
    } catch (error) {
      await terminate(client, transfer.id, 'the download failed').catch(() => undefined);
      throw error;
    }
    if (bundle) await saveEvidence(client, transfer.id, bundle, options.wait);
  });
}

/** A folder may be given as `.` or with a last slash. */
const besideIt = (out: string): string => `${/(^|[\\/])\.{0,2}$/.test(out) ? resolve(out) : out}.evidence.json`;

const refusalOf = ({ history }: Transfer): string => String(history.at(-1)?.reason);

/** Under an agreement that serves what the dataset is now, which is negotiated if the node holds none. */
async function startedAsOffered(client: WaybillClient, choice: DatasetChoice, options: GetOptions): Promise<Transfer> {
  const format = pullFormat(choice.dataset, options.format);
  const held = await agreementToUse(client, choice);
  if (held !== undefined) {
    const transfer = await started(client, { agreementId: held.id, format }, options);
    if (transfer.state === 'STARTED' || !ABOUT_THE_AGREEMENT.test(refusalOf(transfer))) return transfer;
    tell('The partner no longer honours that agreement.');
  }

  const agreementId = await negotiate(client, choice);
  const transfer = await started(client, { agreementId, format }, options);
  if (transfer.state !== 'STARTED') return transfer;
  // The partner's operator may have taken days to finalise what it had agreed to.
  const now = await lookUp(client, choice.dataset.id, options).catch((error: Error) => error);
  if (now instanceof Error || isCurrent(now, agreementId)) return transfer;
  await terminate(client, transfer.id, 'the dataset has changed');
  throw giveUp('The dataset changed during the negotiation, and nothing was saved. Run this again.');
}

async function terminate(client: WaybillClient, id: string, reason: string): Promise<void> {
  await client.POST('/management/transfers/{id}/termination', { params: { path: { id } }, body: { reason } });
}

/** A started transfer, or one whose request was refused. */
async function started(
  client: WaybillClient,
  request: Pick<Schemas['NewTransfer'], 'agreementId' | 'format'>,
  { from, wait }: GetOptions,
): Promise<Transfer> {
  const body = { ...request, connectorAddress: from };
  const params = { path: { id: (await dataOf(client.POST('/management/transfers', { body }))).id } };
  const read = (): Promise<Transfer> => dataOf(client.GET('/management/transfers/{id}', { params }));
  const settled = ({ state, providerPid }: Transfer): boolean =>
    state === 'STARTED' || (state === 'TERMINATED' && providerPid === null);
  return awaitState('transfer', read, settled, wait).catch(async (error: unknown) => {
    await terminate(client, params.path.id, 'it was not started in time');
    throw error;
  });
}
