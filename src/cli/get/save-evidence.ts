import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { dataOf, type WaybillClient } from '../../client/index.js';
import { giveUp, tell } from './progress.js';
import { checkWritable, writeWhole } from './whole-files.js';

/** Waits for the gazette, which by default comes once an hour. */
export async function saveEvidence(client: WaybillClient, id: string, out: string, seconds: number): Promise<void> {
  await checkWritable(out);
  const ask = async (): Promise<Readable | undefined> => {
    const call = client.GET('/management/transfers/{id}/evidence', { params: { path: { id } }, parseAs: 'stream' });
    return (await call).response.status === 409 ? undefined : Readable.fromWeb((await dataOf(call))!);
  };
  const began = performance.now();
  let bundle = await ask();
  if (!bundle) tell("Waiting for the provider's next gazette.");
  while (!bundle && performance.now() - began < seconds * 1000) {
    bundle = await sleep(Math.min(5000, 100 + (performance.now() - began) / 10)).then(ask);
  }
  if (!bundle) {
    throw giveUp(
      `The provider has not gazetted the receipt yet. Later, run: waybill evidence ${id} --out ${JSON.stringify(out)}`,
    );
  }
  await writeWhole(out, (draft) => pipeline(bundle, createWriteStream(draft, { flush: true })));
  console.log(`Saved the evidence to ${out}`);
}
