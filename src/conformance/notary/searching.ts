import type { Check } from '../check.js';
import type { Client } from '../client.js';
import { expectStatus } from '../reply.js';
import { ensure, setUp } from '../verdicts.js';
import type { Business, Notarised } from './business.js';
import { stranger } from './identity.js';
import { type Filter, finds, minutesFrom, search } from './search.js';

async function expectFound(client: Client, object: Notarised, filter: Filter = {}, token?: null): Promise<void> {
  const found = await finds(client, object, filter, token);
  ensure(found, `a search of recent ${object.resource} objects with ${JSON.stringify(filter)} does not list a match`);
}

/** `keeps` and `drops` are filters that the object does and does not match. */
async function expectFiltered(client: Client, object: Notarised, keeps: Filter, drops: Filter): Promise<void> {
  await setUp(() => expectFound(client, object));
  await expectFound(client, object, keeps);
  ensure(!(await finds(client, object, drops)), `${JSON.stringify(drops)} lists an object that does not match`);
}

const bound = (id: string, rule: string, name: keyof Filter, keeps: number, drops: number): Check<Business> => ({
  id,
  rule,
  async run(business) {
    const object = await business.sample('public');
    const at = (minutes: number): Filter => ({ [name]: minutesFrom(object, minutes) });
    await expectFiltered(business.client, object, at(keeps), at(drops));
  },
});

export const searching: Check<Business>[] = [
  {
    id: 'notary.search-public',
    rule: 'A search of /public/ lists a public object, without a token',
    run: async (business) => expectFound(business.client, await business.sample('public'), {}, null),
  },
  {
    id: 'notary.search-private',
    rule: "A search of /private/ lists what is restricted to the token's business",
    run: async (business) => expectFound(business.client, await business.ownSample()),
  },
  bound('notary.submitted-after', 'submitted_after keeps only later objects', 'submitted_after', -4, 4),
  bound('notary.submitted-before', 'submitted_before keeps only earlier objects', 'submitted_before', 4, -4),
  {
    id: 'notary.filter-all',
    rule: 'restrict_list keeps only objects that list all of its businesses',
    async run(business) {
      const [own, listed] = [business.ownId(), stranger()];
      const object = await business.notarised('private', { RESTRICT_LIST: [own, listed] });
      const along = (other: string): Filter => ({ restrict_list: `${own},${other}` });
      await expectFiltered(business.client, object, along(listed), along(stranger()));
    },
  },
  {
    id: 'notary.filter-forbidden',
    rule: "A restrict_list without the token's business gets 403",
    async run(business) {
      await business.sample('private');
      expectStatus(await search(business.client, 'private', { restrict_list: stranger() }), 403);
    },
  },
];
