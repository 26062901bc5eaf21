import { randomUUID } from 'node:crypto';
import { type Offer, readDataset, rootDataset } from '../catalog/messages.js';
import { type Check, overHttps, type Suite } from '../check.js';
import type { Client } from '../client.js';
import { expectSuccess } from '../reply.js';
import { Listener } from '../transfers/listener.js';
import { CannotRun, Failure, Skip } from '../verdicts.js';
import { checks } from './checks.js';
import { consumerChecks, willingConsumerChecks } from './consumer-checks.js';
import { counterOffers } from './counter-offers.js';
import type { Role } from './messages.js';
import { Negotiation, type Party } from './negotiation.js';

const played = (
  group: Check<Negotiation>[],
  role: Role,
  offerFor: (party: Party) => Offer | Promise<Offer>,
): Check<Party>[] =>
  group.map((check) => ({
    ...check,
    async run(party) {
      const negotiation = new Negotiation(party, role, await offerFor(party));
      try {
        await check.run(negotiation);
      } finally {
        await negotiation.end();
      }
    },
  }));

/** The dataset's first offer, on the published terms. */
async function publishedOffer(client: Client, flag: string, dataset: string): Promise<Offer> {
  try {
    const [offer] = rootDataset(expectSuccess(await readDataset(client, dataset))).hasPolicy;
    return { ...offer!, '@type': 'Offer', target: dataset };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new CannotRun(`the catalog must offer ${flag} to the holder of --token: ${error.message}`);
  }
}

const ownOffer = (target: string): Offer => ({
  '@id': `urn:uuid:${randomUUID()}`,
  '@type': 'Offer',
  target,
  permission: [{ action: 'use' }],
});

function skip(needed: string): never {
  throw new Skip(`it needs ${needed}`);
}

export const negotiations: Suite<Party> = {
  checks: [
    overHttps('negotiations.https'),
    ...played(checks, 'consumer', ({ offer }) => offer),
    ...played(counterOffers, 'consumer', ({ client, settings }) =>
      publishedOffer(client, '--counter-dataset', settings.counterDataset ?? skip('--counter-dataset')),
    ),
    ...played(consumerChecks, 'provider', ({ settings: { asProvider, wantedDataset } }) =>
      asProvider || wantedDataset ? ownOffer(`urn:uuid:${randomUUID()}`) : skip('--as-provider'),
    ),
    ...played(willingConsumerChecks, 'provider', ({ settings }) =>
      ownOffer(settings.wantedDataset ?? skip('--wanted-dataset')),
    ),
  ],
  probe: `/negotiations/urn:uuid:${randomUUID()}`,
  async open(client, settings) {
    const offer = await publishedOffer(client, '--dataset', settings.dataset ?? '');
    const listener = new Listener(client, settings);
    await listener.open();
    return { client, settings, listener, offer, missed: new Set() };
  },
  close: ({ listener }) => listener.close(),
};
