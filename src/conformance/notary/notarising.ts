import type { Check } from '../check.js';
import { expectStatus } from '../reply.js';
import { ensure, setUp } from '../verdicts.js';
import { parseAddress, verifyAddress } from './address.js';
import { type Business, Declined, notarisation, type Notarised } from './business.js';

/** From whichever resource the token may post to. */
export const anySample = (business: Business): Promise<Notarised> =>
  business.sample('public').catch((error: unknown) => {
    if (error instanceof Declined) return business.sample('private');
    throw error;
  });

export const notarising: Check<Business>[] = [
  {
    id: 'notary.post-public',
    rule: 'A valid post to /public/ gets 200 with a DOC_ID in JSON',
    run: async (business) => void notarisation(expectStatus(await business.offer('public'), 200)),
  },
  {
    id: 'notary.post-private',
    rule: 'A valid post to /private/, with code 1, 2 or 3, gets 200 with a DOC_ID in JSON',
    async run(business) {
      for (const AC_CODE of ['1', '2', '3']) {
        notarisation(expectStatus(await business.offer('private', { AC_CODE }), 200));
      }
    },
  },
  {
    id: 'notary.doc-id-form',
    rule: 'DOC_ID is a valid IPFS address',
    run: async (business) => void parseAddress((await anySample(business)).docId),
  },
  {
    id: 'notary.doc-id-content',
    rule: 'DOC_ID can be recomputed from the object',
    async run(business) {
      const { docId, content } = await anySample(business);
      verifyAddress(await setUp(() => parseAddress(docId)), content);
    },
  },
  {
    id: 'notary.doc-id-distinct',
    rule: 'Different objects get different DOC_IDs',
    async run(business) {
      const { resource, docId } = await anySample(business);
      ensure((await business.notarised(resource)).docId !== docId, 'two different objects got the same DOC_ID');
    },
  },
];
