import type { Check } from '../check.js';
import type { Client } from '../client.js';
import { expectStatus, expectSuccess, type Reply } from '../reply.js';
import { excerpt } from '../text.js';
import { ensure, setUp, Skip } from '../verdicts.js';
import { FIRST_PAGE, listed, requestCatalog, rootCatalog } from './messages.js';

const MOST_PAGES = 50;

interface Page {
  readonly path: string;
  readonly reply: Reply;
}

const idsOn = ({ reply }: Page): string[] => (listed(reply).dataset ?? []).map((dataset) => dataset['@id']);

function linkOf({ reply }: Page, relation: string): string | undefined {
  const links = [reply.headers.link ?? []].flat().join();
  return new RegExp(`<([^>]*)>[^<]*;\\s*rel\\s*=\\s*(?:"(?:[^"]* )?)?${relation}(?![\\w-])`, 'i').exec(links)?.[1];
}

async function follow(client: Client, page: Page, relation: 'next' | 'previous'): Promise<Page | undefined> {
  const link = linkOf(page, relation);
  if (link === undefined) return undefined;
  const path = client.pathOf(link, page.path);
  if (!path) throw new Skip(`the token goes nowhere but below --url, and the ${relation} page is at ${excerpt(link)}`);
  return { path, reply: expectStatus(await requestCatalog(client, {}, path), 200) };
}

async function firstOfSeveral(client: Client): Promise<Page> {
  const first = { path: FIRST_PAGE, reply: await setUp(async () => expectSuccess(await requestCatalog(client))) };
  if (linkOf(first, 'next') === undefined) throw new Skip('the catalog has one page: offer this caller more datasets');
  return first;
}

const secondAfter = (client: Client, first: Page): Promise<Page> =>
  setUp(async () => (await follow(client, first, 'next'))!);

export const paging: Check<{ client: Client }>[] = [
  {
    id: 'catalog.next',
    rule: 'The same request to the next link gets 200 with a Catalog',
    run: async ({ client }) => void rootCatalog((await follow(client, await firstOfSeveral(client), 'next'))!.reply),
  },
  {
    id: 'catalog.pages',
    rule: 'The next links lead onwards: no dataset and no link comes twice',
    async run({ client }) {
      const [ids, paths] = [new Set<string>(), new Set<string>()];
      let page: Page | undefined = await firstOfSeveral(client);
      while (page && paths.size < MOST_PAGES) {
        const current: Page = page;
        ensure(!paths.has(current.path), `the links run in a circle: ${current.reply.summary}`);
        paths.add(current.path);
        const found = await setUp(() => idsOn(current));
        const repeated = found.find((id) => ids.has(id));
        ensure(repeated === undefined, `page ${paths.size} repeats the dataset ${excerpt(String(repeated))}`);
        for (const id of found) ids.add(id);
        page = await setUp(() => follow(client, current, 'next'));
      }
    },
  },
  {
    id: 'catalog.previous',
    rule: "The second page's previous link leads to the first page's datasets",
    async run({ client }) {
      const first = await firstOfSeveral(client);
      const back = await follow(client, await secondAfter(client, first), 'previous');
      if (!back) throw new Skip('the second page has no previous link');
      const expected = await setUp(() => idsOn(first).sort().join());
      ensure(idsOn(back).sort().join() === expected, `it leads to other datasets: ${back.reply.summary}`);
    },
  },
];
