import { setTimeout as sleep } from 'node:timers/promises';
import type { Schemas } from '#generated/index.js';
import { dataOf, type WaybillClient } from '../../client/index.js';
import { printable } from '../../evidence/verdict-text.js';
import { OperatorError } from '../../platform/config/environment.js';
import { canonical } from '../../platform/json/canonical.js';
import { quote } from '../../platform/refusal.js';
import { allowingFolder } from '../allowing-folder.js';
import { at } from '../calls.js';
import { say, tell } from '../get/progress.js';
import { printInvitation } from '../joining/invitation-actions.js';
import { withOperator } from '../node-client.js';
import { agreementsFor, isOfferedTo, publishedAs, stillGets } from './agreements.js';
import { type SharedThing, type SourceOptions, thingAt } from './shared-thing.js';

type Published = Schemas['PublishedDataset'];

export interface ShareOptions extends SourceOptions {
  readonly id?: string;
  readonly with?: string[];
  readonly property?: string[];
  readonly invite?: boolean;
  readonly node?: string;
}

/** Long enough for a scan to find that keys are wrong. */
const FIRST_SCAN_MS = 3000;

export async function sharePath(path: string, options: ShareOptions): Promise<void> {
  const thing = await thingAt(path, options);
  const id = options.id ?? idFrom(thing.name);
  if (!/^[A-Za-z0-9][\w.:~-]{0,239}$/.test(id)) {
    throw new OperatorError(
      options.id === undefined
        ? `No id can be made from ${quote(thing.name)}. Give one with --id.`
        : '--id must begin with a letter or digit, and have up to 240 letters, digits and marks of _.:~-',
    );
  }
  await withOperator(
    options.node,
    async (client) => {
      const earlier = await publishedAs(client, id);
      const isSame = earlier?.source !== undefined && thing.is(earlier.source);
      if (earlier && !isSame) {
        throw new OperatorError(
          printable(
            `The dataset ${id} shares something else${placeOf(earlier.source)}. Give another --id, or first run: waybill unshare ${id}`,
          ),
        );
      }
      const published = await publish(client, id, thing, earlier, options);
      say(`Shared ${thing.words} as the dataset ${id}.`);
      const strangers = await strangersIn(client, published);
      // `--with` one party that is no partner yet says whom the code is for.
      const invited = options.invite && options.with?.length === 1 ? strangers[0] : undefined;
      describeAudience(published, invited === undefined ? strangers : []);
      await describeAgreements(client, published, earlier);
      if (published.source?.kind !== 'object') await describeSource(client, id);

      if (options.invite) return printInvitation(client, { datasets: [id], partnerId: invited });
      const { url } = await dataOf(client.GET('/management/node'));
      say('A partner gets it with:');
      say(`  waybill subscribe ${id} --from ${url} --into PLACE`);
    },
    { scopes: ['management', 'notary:private'] },
  );
}

function idFrom(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
  return plain
    .replace(/[^\w.-]+/g, '-')
    .replace(/^[_.-]+|-+$/g, '')
    .slice(0, 100);
}

async function publish(
  client: WaybillClient,
  id: string,
  thing: SharedThing,
  earlier: Published | undefined,
  options: ShareOptions,
): Promise<Published> {
  const source = await thing.source(client, earlier?.source);
  const offers = offersOf(id, earlier?.offers ?? [], options);
  const properties = options.property && withProperties(earlier?.properties, options.property);
  const formats = source.kind === 'object' ? ['HttpData-PULL', 'HttpData-PUSH'] : ['HttpData-PULL'];
  const send = (): Promise<Published> =>
    earlier
      ? dataOf(
          client.PATCH('/management/datasets/{id}', { params: { path: { id } }, body: { source, offers, properties } }),
        )
      : dataOf(
          client.POST('/management/datasets', {
            body: { id, title: thing.name || id, formats, source, offers, properties },
          }),
        );
  return allowingFolder('share', source, send);
}

/** An empty value takes a property away. A type or a subject that is an IRI is a reference, as Catena-X wants it. */
function withProperties(earlier: Published['properties'], given: string[]): Published['properties'] {
  const changes = given.map((text): [string, unknown] => {
    const [name, value] = [text.slice(0, text.indexOf('=')), text.slice(text.indexOf('=') + 1)];
    const isReference = /^dct:(type|subject)$/.test(name) && /^\S+:\S+$/.test(value);
    return [name, isReference ? { '@id': value } : value || undefined];
  });
  return { ...earlier, ...Object.fromEntries(changes) };
}

function audienceOf(named: string[]): Schemas['Offer']['consumers'] {
  const ids = [...new Set(named)];
  const group = (['partners', 'members'] as const).find((word) => ids.includes(word));
  if (group && ids.length > 1) throw new OperatorError(`--with ${group} means all of them, so give no other --with.`);
  return group ?? ids;
}

/** Without `--with`, an audience that was chosen before never widens to all partners. */
function offersOf(id: string, earlier: Schemas['Offer'][], { with: named, invite }: ShareOptions): Schemas['Offer'][] {
  const consumers = named || invite ? audienceOf(named ?? []) : 'partners';
  if (earlier.length === 0) return [{ id: `${id}-offer`, consumers }];
  if (!named) return earlier;
  if (earlier.length > 1) {
    throw new OperatorError(`The dataset ${id} has several offers, so --with is unclear. Change them through the API.`);
  }
  const offer = earlier[0]!;
  return [{ ...offer, consumers, credential: consumers === 'members' ? offer.credential : undefined }];
}

async function strangersIn(client: WaybillClient, { offers }: Published): Promise<string[]> {
  const strangers: string[] = [];
  for (const id of offers.flatMap(({ consumers }) => (Array.isArray(consumers) ? consumers : []))) {
    if ((await client.GET('/management/partners/{id}', at(id))).response.status === 404) strangers.push(id);
  }
  return strangers;
}

function describeAudience({ offers }: Published, strangers: string[]): void {
  for (const { consumers } of offers) {
    if (consumers === 'partners') say('Every partner of this node can get it, also those that are registered later.');
    else if (consumers === 'members') say('Members of the dataspace can get it.');
    else if (consumers.length === 0) say('Only a party that is invited to it can get it.');
    else say(`It is offered ${offers.length === 1 ? 'only ' : ''}to ${consumers.join(' and ')}.`);
  }
  for (const id of strangers) {
    tell(`${id} is not a registered partner of this node. Register it, unless it is a member of your dataspace.`);
  }
}

/** An agreement goes on sharing what it did, whatever is offered now. */
async function describeAgreements(
  client: WaybillClient,
  dataset: Published,
  earlier: Published | undefined,
): Promise<void> {
  const hasChanged = canonical(earlier?.source) !== canonical(dataset.source);
  for (const partner of new Set((await agreementsFor(client, dataset.id)).map(({ consumerId }) => consumerId))) {
    if (!isOfferedTo(dataset, partner)) {
      tell(stillGets(partner, dataset.id, 'it'));
    } else if (hasChanged) {
      tell(
        `The agreement with ${partner} stays in force, and shares what it did. A subscription moves to a new one by itself.`,
      );
    }
  }
}

const placeOf = (source: Published['source']): string =>
  source?.kind === 'folder' ? `, ${source.path}` : source?.kind === 's3' ? `, ${source.url}` : '';

async function describeSource(client: WaybillClient, id: string): Promise<void> {
  let source: Schemas['Source'] | undefined;
  for (const deadline = Date.now() + FIRST_SCAN_MS; Date.now() < deadline; await sleep(100)) {
    const { items } = await dataOf(client.GET('/management/sources', { params: { query: { limit: 1000 } } }));
    source = items.find(({ datasets }) => datasets.includes(id));
    if (source?.scannedAt && !source.trouble) break;
  }
  if (source?.trouble) {
    return tell(`Nothing can be fetched yet: ${source.trouble.replace(/\.$/, '')}. The node keeps looking.`);
  }
  for (const { path, reason } of source?.leftOut.slice(0, 5) ?? []) {
    tell(`${quote(path)} is left out, since ${reason}.`);
  }
}
