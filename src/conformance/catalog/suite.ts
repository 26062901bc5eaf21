import { randomUUID } from 'node:crypto';
import { type Check, overHttps, type Suite } from '../check.js';
import type { Client } from '../client.js';
import { expectJsonType, expectRefusal, expectStatus, expectSuccess, type Reply } from '../reply.js';
import { CannotRun, ensure, setUp, Skip } from '../verdicts.js';
import {
  catalogError,
  distributed,
  listed,
  offered,
  readDataset,
  requestCatalog,
  rootCatalog,
  rootDataset,
} from './messages.js';
import { paging } from './paging.js';

const unknownId = (): string => `urn:uuid:${randomUUID()}`;

const firstPage = (client: Client): Promise<Reply> => setUp(async () => expectSuccess(await requestCatalog(client)));

/** The first page, and the id of its first dataset. */
async function stocked(client: Client): Promise<{ page: Reply; id: string }> {
  const page = await firstPage(client);
  const first = (await setUp(() => listed(page))).dataset?.[0];
  if (!first) throw new Skip('the catalog shows this caller no dataset at its top level');
  return { page, id: first['@id'] };
}

const checks: Check<{ client: Client }>[] = [
  overHttps('catalog.https'),
  {
    id: 'catalog.request',
    rule: 'A request gets 200 with a Catalog, in which no list is empty',
    run: async ({ client }) => void rootCatalog(expectStatus(await requestCatalog(client), 200)),
  },
  {
    id: 'catalog.json',
    rule: 'Replies are application/json',
    run: async ({ client }) => expectJsonType(await firstPage(client)),
  },
  {
    id: 'catalog.offers',
    rule: 'Each dataset has an offer, and each offer an id',
    run: async ({ client }) => void offered((await stocked(client)).page),
  },
  {
    id: 'catalog.no-target',
    rule: 'An offer in a catalog has no target',
    async run({ client }) {
      const { page } = await stocked(client);
      const { dataset = [] } = await setUp(() => offered(page));
      const offers = dataset.flatMap(({ hasPolicy = [] }) => hasPolicy);
      ensure(!offers.some((offer) => 'target' in offer), `an offer has a target: ${page.summary}`);
    },
  },
  {
    id: 'catalog.distributions',
    rule: 'Each dataset has a distribution, with a format and a service',
    run: async ({ client }) => void distributed((await stocked(client)).page),
  },
  {
    id: 'catalog.dataset',
    rule: 'GET of a listed dataset gives 200 with that Dataset',
    async run({ client }) {
      const { id } = await stocked(client);
      const reply = expectStatus(await readDataset(client, id), 200);
      ensure(rootDataset(reply)['@id'] === id, `the dataset has another id: ${reply.summary}`);
    },
  },
  {
    id: 'catalog.unknown',
    rule: 'A dataset that does not exist gets a 4xx',
    run: async ({ client }) => void expectRefusal(await readDataset(client, unknownId()), 'an unknown dataset'),
  },
  {
    id: 'catalog.empty-filter',
    rule: 'An empty filter is accepted',
    async run({ client }) {
      await firstPage(client);
      expectStatus(await requestCatalog(client, { filter: [] }), 200);
    },
  },
  {
    id: 'catalog.unsupported-filter',
    rule: 'An unsupported filter gets 400',
    run: async ({ client }) =>
      void expectStatus(await requestCatalog(client, { filter: [{ '@type': unknownId() }] }), 400),
  },
  {
    id: 'catalog.malformed',
    rule: 'A malformed request gets a 4xx',
    async run({ client }) {
      expectRefusal(await requestCatalog(client, { '@type': 'TransferStartMessage' }), 'a message of another type');
      const call = { body: '{', headers: { 'content-type': 'application/json' } };
      expectRefusal(await client.send('POST', '/catalog/request', call), 'a body that is not JSON');
    },
  },
  {
    id: 'catalog.error-body',
    rule: 'An error has no body, or a CatalogError',
    async run({ client }) {
      const reply = await setUp(async () => expectRefusal(await readDataset(client, unknownId()), 'an unknown id'));
      if (reply.bytes.length > 0) catalogError(reply);
    },
  },
  ...paging,
];

export const catalog: Suite<{ client: Client }> = {
  checks,
  probe: `/catalog/datasets/${unknownId()}`,
  async open(client) {
    const reply = await requestCatalog(client).catch(() => undefined);
    if (reply && [401, 403].includes(reply.status)) {
      throw new CannotRun(`the provider must accept --token, but ${reply.summary}`);
    }
    return { client };
  },
};
