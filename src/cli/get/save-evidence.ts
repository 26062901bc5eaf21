import { setTimeout as sleep } from 'node:timers/promises';
import { dataOf, type WaybillClient, WaybillError } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { inWords, type Period } from '../period.js';
import { giveUp, tell } from './progress.js';
import { saveStream } from './save-stream.js';
import { checkWritable, writeWhole } from './whole-files.js';

/** A transfer's id, or a period of an agreement or a dataset. */
export type Wanted = string | ({ agreementId?: string; datasetId?: string; counterpartyId?: string } & Period);

/** The node hurries the provider. One that will not be hurried is waited for. */
export async function saveEvidence(client: WaybillClient, wanted: Wanted, out: string, seconds: number): Promise<void> {
  await checkWritable(out);
  if (typeof wanted === 'string') wanted = await ownId(client, wanted);
  const began = performance.now();
  for (let told = false; ; told = true) {
    try {
      return await save(client, wanted, out);
    } catch (error) {
      const { code, detail = '' } = error instanceof WaybillError ? (error.body as Partial<Schemas['Problem']>) : {};
      if (code !== 'not-gazetted') {
        throw /^counterpartyId/.test(detail) ? giveUp(detail.replace(/^\w+/, '--partner')) : error;
      }
      const waitedMs = performance.now() - began;
      if (waitedMs > seconds * 1000) {
        throw giveUp(
          `The provider has not gazetted the receipt yet. Later, run: waybill evidence ${flagsOf(wanted)} --out ${JSON.stringify(out)}`,
        );
      }
      if (!told) tell(`Waiting, since ${detail}.`);
      await sleep(Math.min(5000, 100 + waitedMs / 10));
    }
  }
}

async function save(client: WaybillClient, wanted: Wanted, out: string): Promise<void> {
  const call =
    typeof wanted === 'string'
      ? client.GET('/management/transfers/{id}/evidence', { params: { path: { id: wanted } }, parseAs: 'stream' })
      : client.GET('/management/evidence', { params: { query: wanted }, parseAs: 'stream' });
  const [body, { headers }] = [await dataOf(call), (await call).response];
  await writeWhole(out, (draft) => saveStream(body, headers, draft));
  console.log(`Saved the evidence${typeof wanted === 'string' ? '' : inWords(wanted)} to ${out}`);
  const shortfall = headers.get('waybill-incomplete');
  if (shortfall) tell(`It is not up to date: ${shortfall}.`);
}

/** The partner, or a verdict, may have given the other side's id of the transfer. */
async function ownId(client: WaybillClient, id: string): Promise<string> {
  if ((await client.GET('/management/transfers/{id}', { params: { path: { id }, query: { recent: 0 } } })).data) {
    return id;
  }
  for (const query of [{ consumerPid: id }, { providerPid: id }]) {
    const { data } = await client.GET('/management/transfers', { params: { query: { ...query, recent: 0 } } });
    if (data?.items.length === 1) return data.items[0]!.id;
  }
  return id;
}

function flagsOf(wanted: Wanted): string {
  if (typeof wanted === 'string') return wanted;
  const { agreementId: agreement, datasetId: dataset, counterpartyId: partner, from: since, to: until } = wanted;
  return Object.entries({ agreement, dataset, partner, since, until })
    .flatMap(([flag, value]) => (value === undefined ? [] : `--${flag} ${JSON.stringify(value)}`))
    .join(' ');
}
