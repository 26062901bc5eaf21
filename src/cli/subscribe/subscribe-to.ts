import { resolve } from 'node:path';
import { dataOf, type WaybillClient } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { realPathOf } from '../../platform/folders/real-paths.js';
import { allowingFolder } from '../allowing-folder.js';
import { agreedOffer, type OfferChoice } from '../get/agree.js';
import { agreementToUse } from '../get/held-agreements.js';
import { lookUp, pullFormat } from '../get/look-up.js';
import { giveUp, tell } from '../get/progress.js';
import { codeAmong, datasetOf, joinBy } from '../joining/join-by-code.js';
import { isRemote, remoteFolder } from '../local-node.js';
import { withOperator } from '../node-client.js';
import { acceptOffered } from './actions.js';
import { allSubscriptions, placeInWords, sayHowItGoesOn, type Subscription } from './standing.js';

export interface SubscribeOptions {
  readonly from?: string;
  readonly dataset?: string;
  readonly into: string;
  readonly yes?: boolean;
  readonly id?: string;
  readonly provider?: string;
  readonly offer?: string;
  readonly interval?: number;
  readonly silence?: number;
  readonly keepVersions?: boolean;
  readonly endpoint?: string;
  readonly region?: string;
  readonly node?: string;
  readonly wait: number;
}

type Place = Subscription['into'];
type Wishes = Schemas['SubscriptionChange'] & { readonly into: Place; readonly connectorAddress: string };

export async function subscribeTo(words: string[], options: SubscribeOptions): Promise<void> {
  const { interval: intervalSeconds, silence: silenceSeconds } = options;
  const [code, into] = [codeAmong(words, options), await placeOf(options)];
  await withOperator(options.node, async (client) => {
    const { datasetId, ...partner } = code
      ? await datasetOf(client, await joinBy(client, code), options.dataset)
      : { datasetId: words[0]!, from: options.from!, provider: options.provider };
    const wishes = { connectorAddress: partner.from, into, intervalSeconds, silenceSeconds };
    const dataset = await lookUp(client, datasetId, partner);
    if (dataset instanceof Error) throw dataset;
    if (wishes.into.kind === 'measurements' && !dataset.paged) {
      throw giveUp(`${datasetId} is not a Waybill node's measurements, so --into must be a folder or a bucket.`);
    }
    const choice = { ...options, dataset };
    const twin = await knownSubscription(client, dataset, wishes.into);
    if (twin && (options.id ?? twin.id) !== twin.id) throw giveUp(`The subscription ${twin.id} does this already.`);
    const others = twin ? [] : await subscriptionsTo(client, dataset);
    const known = twin ?? others.find(({ id }) => id === options.id);
    for (const other of known ? [] : others.filter(({ once }) => !once)) {
      tell(
        `The subscription ${other.id} goes on filling ${placeInWords(other.into)}. To move it instead, give --id ${other.id}.`,
      );
    }
    const { id } = known
      ? await renewed(client, known, { ...wishes, once: false }, choice, Boolean(known.once))
      : await created(client, wishes, choice, options.id);
    await sayHowItGoesOn(client, id, options.wait);
  });
}

async function placeOf({ into, keepVersions, endpoint, region }: SubscribeOptions): Promise<Place> {
  if (/^s3:\/\//i.test(into)) {
    const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = process.env;
    const { AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL, AWS_REGION } = process.env;
    const service = {
      endpoint: endpoint ?? (AWS_ENDPOINT_URL_S3 || AWS_ENDPOINT_URL || undefined),
      region: region ?? (AWS_REGION || undefined),
    };
    if (accessKeyId && process.env.AWS_SESSION_TOKEN) {
      throw giveUp('AWS_SESSION_TOKEN is set, so these keys will expire. Give keys that last, or none.');
    }
    const keys = accessKeyId && { accessKeyId, secretAccessKey };
    return { kind: 's3', url: into, ...service, keepVersions, ...keys };
  }
  if ((endpoint ?? region) !== undefined) throw giveUp('--endpoint and --region go with --into s3://bucket/prefix.');
  if (into === '' || /^[a-z][a-z\d+]+:\/\//i.test(into)) {
    throw giveUp('--into must be a folder, s3://bucket/prefix, or the word measurements.');
  }
  if (into !== 'measurements') return { ...(await folderPlace(into)), keepVersions };
  if (keepVersions) throw giveUp('--keep-versions goes with a folder or a bucket.');
  return { kind: 'measurements' };
}

export async function folderPlace(path: string): Promise<Schemas['FolderPlace']> {
  return { kind: 'folder', path: isRemote() ? remoteFolder(path) : await realPathOf(resolve(path)) };
}

const subscriptionsTo = async (
  client: WaybillClient,
  { id, providerId }: Schemas['PartnerDataset'],
): Promise<Subscription[]> =>
  (await allSubscriptions(client)).filter((one) => one.providerId === providerId && one.datasetId === id);

/** The one that already brings this dataset to this place. */
export async function knownSubscription(
  client: WaybillClient,
  dataset: Schemas['PartnerDataset'],
  into: Place,
): Promise<Subscription | undefined> {
  const where = (place: Place): string =>
    `${place.kind === 's3' ? place.endpoint : ''} ${placeInWords(place).replace(/\/+$/, '')}`;
  return (await subscriptionsTo(client, dataset)).find((one) => where(one.into) === where(into));
}

/** The node is given the terms that were shown, so it agrees to those or to none. */
export async function created(
  client: WaybillClient,
  wishes: Wishes,
  choice: OfferChoice,
  id?: string,
): Promise<Subscription> {
  const { providerId, id: datasetId } = choice.dataset;
  pullFormat(choice.dataset, undefined);
  const held = await agreementToUse(client, choice);
  const { id: offerId, policy } = held ? { id: undefined, policy: held.policy } : await agreedOffer(choice);
  const { intervalSeconds, silenceSeconds, ...rest } = wishes;
  const body = {
    ...{ ...rest, intervalSeconds: intervalSeconds ?? undefined, silenceSeconds: silenceSeconds ?? undefined },
    ...{ id: id ?? (await freeId(client, datasetId)), providerId, datasetId, offerId, policy },
  };
  return allowingFolder('subscribe', wishes.into, () => dataOf(client.POST('/management/subscriptions', { body })));
}

/** Brings a known subscription up to date. It stays stopped without `resume`. */
export async function renewed(
  client: WaybillClient,
  known: Subscription,
  wishes: Wishes,
  choice: OfferChoice,
  resume: boolean,
): Promise<Subscription> {
  const params = { path: { id: known.id } };
  const { into } = wishes;
  const kept =
    into.kind === 'measurements' || into.kind !== known.into.kind
      ? into
      : { ...known.into, ...(JSON.parse(JSON.stringify(into)) as typeof into) };
  const changed = await allowingFolder('subscribe', into, () =>
    dataOf(client.PATCH('/management/subscriptions/{id}', { params, body: { ...wishes, into: kept } })),
  );
  if (changed.offered) return acceptOffered(client, changed, choice);
  return resume ? dataOf(client.POST('/management/subscriptions/{id}/resumption', { params })) : changed;
}

async function freeId(client: WaybillClient, datasetId: string): Promise<string> {
  const stem =
    datasetId
      .replace(/[^\w.:~-]+/g, '-')
      .replace(/^[^a-z\d]+/i, '')
      .slice(0, 200) || 'subscription';
  const taken = new Set((await allSubscriptions(client)).map(({ id }) => id));
  let id = stem;
  for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
  return id;
}
