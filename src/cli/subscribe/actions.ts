import { dataOf, type WaybillClient } from '../../client/index.js';
import { printable } from '../../evidence/verdict-text.js';
import { at } from '../calls.js';
import { agreedOffer } from '../get/agree.js';
import { giveUp } from '../get/progress.js';
import { withOperator } from '../node-client.js';
import { allSubscriptions, readSubscription, sayHowItGoesOn, sayHowItStands, type Subscription } from './standing.js';

interface Options {
  readonly node?: string;
  readonly json?: boolean;
  readonly yes?: boolean;
  readonly offer?: string;
}

const WATCH_SECONDS = 5;

const operate = ({ node }: Options, work: (client: WaybillClient) => Promise<void>): Promise<void> =>
  withOperator(node, work);

export const list = (options: Options): Promise<void> =>
  operate(options, async (client) => {
    const all = await allSubscriptions(client);
    if (options.json) console.log(JSON.stringify(all, null, 2));
    else if (all.length === 0) console.log('There are no subscriptions.');
    else all.forEach(sayHowItStands);
  });

export const pause = (id: string, options: Options): Promise<void> =>
  operate(options, async (client) =>
    sayHowItStands(await dataOf(client.POST('/management/subscriptions/{id}/pause', at(id)))),
  );

export const resume = (id: string, options: Options): Promise<void> =>
  operate(options, async (client) => {
    await dataOf(client.POST('/management/subscriptions/{id}/resumption', at(id)));
    await sayHowItGoesOn(client, id, WATCH_SECONDS);
  });

export const remove = (id: string, options: Options): Promise<void> =>
  operate(options, async (client) => {
    await dataOf(client.DELETE('/management/subscriptions/{id}', at(id)));
    console.log(printable(`Removed ${id}. What has landed stays, and so does the evidence.`));
  });

export const accept = (id: string, options: Options): Promise<void> =>
  operate(options, async (client) => {
    await acceptOffered(client, await readSubscription(client, id), options);
    await sayHowItGoesOn(client, id, WATCH_SECONDS);
  });

export async function acceptOffered(
  client: WaybillClient,
  { id, providerId, datasetId, offered }: Subscription,
  { offer, yes }: Options,
): Promise<Subscription> {
  if (!offered) throw giveUp('No terms wait to be accepted.');
  const { id: offerId, policy } = await agreedOffer({
    dataset: { id: datasetId, providerId, formats: [], offers: offered },
    offer,
    yes,
  });
  return dataOf(client.POST('/management/subscriptions/{id}/acceptance', { ...at(id), body: { offerId, policy } }));
}
