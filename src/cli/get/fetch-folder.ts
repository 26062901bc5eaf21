import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { dataOf, type WaybillClient } from '../../client/index.js';
import { counted } from '../../evidence/counted.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { isWithin, realPathOf } from '../../platform/folders/real-paths.js';
import { isRemote } from '../local-node.js';
import { isStuck, type Subscription, watch } from '../subscribe/standing.js';
import { created, folderPlace, knownSubscription, renewed } from '../subscribe/subscribe-to.js';
import { giveUp, tell } from './progress.js';
import { saveEvidence } from './save-evidence.js';
import { namesFolder } from './whole-files.js';

interface FolderOptions {
  readonly from: string;
  readonly out: string;
  readonly yes?: boolean;
  readonly offer?: string;
  readonly wait: number;
}

/** Fetches by a subscription that stops when it is current. The node keeps it, so the next run fetches only what is new. */
export async function fetchFolder(
  client: WaybillClient,
  dataset: Schemas['PartnerDataset'],
  options: FolderOptions,
  bundle: string | undefined,
): Promise<void> {
  if (isRemote()) {
    throw giveUp(
      'A folder is filled by the node itself, so run this on its machine, or use: waybill subscribe --into PATH',
    );
  }
  const into = await folderPlace(options.out);
  if (existsSync(into.path) && !(await namesFolder(into.path))) {
    throw giveUp(`${dataset.id} is a dataset of files, so --out must name a folder, and ${options.out} is a file.`);
  }
  if (bundle && isWithin(into.path, await realPathOf(resolve(bundle)))) {
    throw giveUp('--evidence must name a file outside --out, or the folder would not verify.');
  }

  const before = await started(client, dataset, into, options);
  const after = await followed(client, before, options.wait);
  console.log(
    `Saved ${counted(after.landed - before.landed, 'new file')} to ${options.out}, under the agreement ${after.agreementId}`,
  );
  for (const { reason } of after.losses.filter(({ at }) => at > (before.checkedAt ?? ''))) tell(`Note that ${reason}.`);
  if (bundle) {
    await saveEvidence(client, { datasetId: dataset.id, counterpartyId: after.providerId }, bundle, options.wait);
  }
  for (const { path, reason } of after.unlanded) tell(`Not saved: ${path}: ${reason}`);
  if (after.unlandedCount > 0) throw giveUp(`${counted(after.unlandedCount, 'file')} did not land.`);
}

async function started(
  client: WaybillClient,
  dataset: Schemas['PartnerDataset'],
  into: Schemas['FolderPlace'],
  options: FolderOptions,
): Promise<Subscription> {
  const [wishes, choice] = [
    { connectorAddress: options.from, into },
    { ...options, dataset },
  ];
  const known = await knownSubscription(client, dataset, into);
  if (known && !known.once && known.state === 'stopped' && !known.offered) {
    throw giveUp(`The subscription ${known.id} fills this folder, and is stopped: ${known.reason}`);
  }
  if (known && (!known.once || existsSync(into.path))) return renewed(client, known, wishes, choice, true);
  // What had landed is gone with its folder, and is wanted again.
  if (known) await dataOf(client.DELETE('/management/subscriptions/{id}', { params: { path: { id: known.id } } }));
  return created(client, { ...wishes, once: true }, choice);
}

async function followed(client: WaybillClient, { id, once }: Subscription, patience: number): Promise<Subscription> {
  let [movedAt, told] = [0, ''];
  const last = await watch(client, id, (subscription, seconds) => {
    const { state, reason = '' } = subscription;
    if (state === 'catching-up') movedAt = seconds;
    if (state !== 'waiting') return state !== 'catching-up';
    if (seconds - movedAt > 2 && reason !== told) tell(`Waiting: ${(told = reason)}.`);
    return seconds - movedAt > patience || isStuck(subscription);
  });
  if (last.state === 'current' || last.code === 'done') return last;
  if (last.offered) throw giveUp(`It has stopped, since ${last.reason} Run this again to accept them.`);
  // Nothing goes on in the background once the command has failed.
  if (once) await client.POST('/management/subscriptions/{id}/pause', { params: { path: { id } } });
  throw giveUp(`It cannot go on: ${last.reason}. What has landed stays, and the next run goes on from there.`);
}
