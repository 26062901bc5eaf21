import { dataOf, type WaybillClient } from '../../client/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { allPages, at } from '../calls.js';
import { say, tell } from '../get/progress.js';
import { withOperator } from '../node-client.js';
import { isOnThisMachine } from './initialise.js';

export interface InviteOptions {
  readonly dataset?: string[];
  readonly partner?: string;
  readonly ttl?: number;
  readonly node?: string;
}

const operate = ({ node }: InviteOptions, work: (client: WaybillClient) => Promise<void>): Promise<void> =>
  withOperator(node, work);

export const invite = (options: InviteOptions): Promise<void> =>
  operate(options, (client) =>
    printInvitation(client, { datasets: options.dataset, partnerId: options.partner, ttlSeconds: options.ttl }),
  );

/** The code is the last line of standard output. */
export async function printInvitation(client: WaybillClient, body: Schemas['NewInvitation']): Promise<void> {
  const { id, code, expiresAt, partnerId, datasets } = await dataOf(client.POST('/management/invitations', { body }));
  const { url } = await dataOf(client.GET('/management/node'));
  if (isOnThisMachine(url)) {
    tell(
      `The code leads to ${url}, so it works on this machine only. Give the node its address with: waybill init --url`,
    );
  }
  if (partnerId !== undefined && (await client.GET('/management/partners/{id}', at(partnerId))).data) {
    tell(`${partnerId} is a partner already. Whoever uses the code takes its place, with its agreements.`);
  }
  const published = await allPages((query) => dataOf(client.GET('/management/datasets', { params: { query } })));
  const forAll = published.filter(
    (dataset) => !datasets.includes(dataset.id) && dataset.offers.some(({ consumers }) => consumers === 'partners'),
  );
  if (forAll.length > 0) {
    tell(
      `The new partner can also get what is offered to all partners: ${forAll.map((dataset) => dataset.id).join(', ')}`,
    );
  }
  say(`The code serves one party, until ${expiresAt}. To take it back, run: waybill invitations withdraw ${id}`);
  say(
    `Send it to your partner, who runs: ${datasets.length > 0 ? '' : 'waybill join CODE, or without a node: '}waybill get CODE --out PLACE`,
  );
  console.log(code);
}

export const list = (options: InviteOptions): Promise<void> =>
  operate(options, async (client) => {
    const all = await allPages((query) => dataOf(client.GET('/management/invitations', { params: { query } })));
    if (all.length === 0) say('There are no invitations.');
    all.forEach(sayHowItStands);
  });

export const withdraw = (id: string, options: InviteOptions): Promise<void> =>
  operate(options, async (client) => {
    await dataOf(client.DELETE('/management/invitations/{id}', at(id)));
    say(`Withdrew the invitation ${id}. Its code no longer works.`);
  });

export const approve = (id: string, options: InviteOptions): Promise<void> =>
  operate(options, async (client) =>
    sayHowItStands(await dataOf(client.POST('/management/invitations/{id}/approval', at(id)))),
  );

function sayHowItStands({
  id,
  state,
  datasets,
  partnerId,
  usedBy,
  fingerprint,
  expiresAt,
}: Schemas['Invitation']): void {
  say(`${id} is ${state}${state === 'open' ? ` until ${expiresAt}` : ''}`);
  if (datasets.length > 0) say(`  for ${datasets.join(', ')}`);
  if (partnerId) say(`  names the id ${partnerId}`);
  if (usedBy) say(`  ${state === 'used' ? 'used by' : 'claimed as'} ${usedBy}, with the fingerprint ${fingerprint}`);
  if (state === 'waiting') say(`  If that party has the same fingerprint, run: waybill invitations approve ${id}`);
}
