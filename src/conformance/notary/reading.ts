import type { Check } from '../check.js';
import type { Call } from '../client.js';
import { expectRefusal, expectStatus } from '../reply.js';
import { ensure, setUp, Skip } from '../verdicts.js';
import { type Business, form, freshObject, type Notarised, pathOf } from './business.js';
import { businessOf, stranger } from './identity.js';
import { finds, search } from './search.js';

async function expectServed(business: Business, object: Notarised, token?: Call['token']): Promise<void> {
  const { bytes, summary } = expectStatus(await business.read(object, token), 200);
  ensure(bytes.equals(object.content), `these are not the bytes that were notarised: ${summary}`);
}

function otherToken(business: Business): string {
  const { otherToken: token } = business.settings;
  if (!token) throw new Skip('needs --other-token');
  if (businessOf(token)?.toLowerCase() === business.ownId().toLowerCase()) {
    throw new Skip('--other-token stands for the same business as --token');
  }
  return token;
}

export const reading: Check<Business>[] = [
  {
    id: 'notary.read-public',
    rule: 'A public object is served unchanged, without a token',
    run: async (business) => expectServed(business, await business.sample('public'), null),
  },
  {
    id: 'notary.read-private',
    rule: 'A private object is served unchanged to a business on its list',
    run: async (business) => expectServed(business, await business.ownSample()),
  },
  {
    id: 'notary.private-token',
    rule: 'Reading or searching /private/ without a valid token is refused',
    async run(business) {
      const object = await business.sample('private');
      for (const token of [null, 'not-a-token']) {
        expectRefusal(await business.read(object, token), 'a read without a valid token');
        expectRefusal(await search(business.client, 'private', {}, token), 'a search without a valid token');
      }
    },
  },
  {
    id: 'notary.private-unlisted',
    rule: 'A business that is not on the list can neither read nor find a private object',
    async run(business) {
      const token = otherToken(business);
      const object = await business.ownSample();
      expectRefusal(await business.read(object, token), 'a business that is not listed');
      ensure(!(await setUp(() => finds(business.client, object, {}, token))), "the other business's search lists it");
    },
  },
  {
    id: 'notary.private-not-public',
    rule: 'A private object is neither served nor listed under /public/',
    async run(business) {
      const object: Notarised = { ...(await business.sample('private')), resource: 'public' };
      expectRefusal(await business.read(object, null), 'a private object');
      ensure(!(await setUp(() => finds(business.client, object, {}, null))), 'the public search lists it');
    },
  },
  {
    id: 'notary.immutable',
    rule: 'PUT, PATCH and DELETE leave an object as it is',
    async run(business) {
      const object = await business.notarised('public');
      await setUp(() => expectServed(business, object));
      for (const method of ['PUT', 'PATCH', 'DELETE']) {
        const body = method === 'DELETE' ? undefined : form(freshObject(), business.parameters('public'));
        await business.client.send(method, pathOf(object), { body });
      }
      await expectServed(business, object);
    },
  },
  {
    id: 'notary.additive',
    rule: 'A later notarisation of an object takes nothing from an earlier one',
    async run(business) {
      const object = await business.notarised('private', { RESTRICT_LIST: [business.ownId()] });
      await setUp(() => expectServed(business, object));
      await business.notarised('private', { RESTRICT_LIST: [stranger()] }, object.content);
      await expectServed(business, object);
    },
  },
];
