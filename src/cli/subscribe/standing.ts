import { setTimeout as sleep } from 'node:timers/promises';
import { dataOf, type WaybillClient } from '../../client/index.js';
import { printable } from '../../evidence/verdict-text.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { allPages } from '../calls.js';

export type Subscription = Schemas['Subscription'];

export const placeInWords = (into: Subscription['into']): string =>
  into.kind === 'folder' ? into.path : into.kind === 's3' ? into.url : 'measurements';

export function sayHowItStands({
  id,
  state,
  reason,
  datasetId,
  providerId,
  into,
  landed,
  agreementId,
}: Subscription): void {
  console.log(
    printable(`${id} is ${state}: ${datasetId} from ${providerId} into ${placeInWords(into)}, ${landed} landed`),
  );
  if (reason) console.log(printable(`  ${reason}`));
  if (agreementId) console.log(printable(`  under the agreement ${agreementId}`));
}

/** No wait of a usual length mends these. */
const LASTING: Subscription['code'][] = ['place-failing', 'provider-failing', 'not-offered', 'not-in-force', 'refused'];

export const isStuck = ({ code, troubles }: Subscription): boolean =>
  LASTING.includes(code) && troubles.some((trouble) => trouble.code === code);

export const allSubscriptions = (client: WaybillClient): Promise<Subscription[]> =>
  allPages((query) => dataOf(client.GET('/management/subscriptions', { params: { query } })));

export const readSubscription = (client: WaybillClient, id: string): Promise<Subscription> =>
  dataOf(client.GET('/management/subscriptions/{id}', { params: { path: { id } } }));

/** Reads a subscription again and again, until `enough` says so. */
export async function watch(
  client: WaybillClient,
  id: string,
  enough: (subscription: Subscription, seconds: number) => boolean,
): Promise<Subscription> {
  for (const began = performance.now(); ; await sleep(Math.min(250, 20 + (performance.now() - began) / 20))) {
    const subscription = await readSubscription(client, id);
    if (enough(subscription, (performance.now() - began) / 1000)) return subscription;
  }
}

/** After a change, waits for the node to find out how the subscription stands. The exit code says if it cannot go on. */
export async function sayHowItGoesOn(client: WaybillClient, id: string, patience: number): Promise<void> {
  const isSettled = (subscription: Subscription): boolean =>
    ['current', 'stopped'].includes(subscription.state) || subscription.code === 'suspended' || isStuck(subscription);
  const now = await watch(client, id, (subscription, seconds) => isSettled(subscription) || seconds > patience);
  sayHowItStands(now);
  if (isStuck(now) || (now.state === 'stopped' && now.troubles.length > 0)) process.exitCode = 1;
}
