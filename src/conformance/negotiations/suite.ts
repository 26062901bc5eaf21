import { randomUUID } from 'node:crypto';
import { type Offer, readDataset, rootDataset } from '../catalog/messages.js';
import { type Check, overHttps, type Suite } from '../check.js';
import type { Client } from '../client.js';
import { expectSuccess } from '../reply.js';
import type { Settings } from '../settings.js';
import { Listener } from '../transfers/listener.js';
import { CannotRun, Failure } from '../verdicts.js';
import { checks } from './checks.js';
import { type Consumer, Negotiation } from './negotiation.js';

const played = (check: Check<Negotiation>): Check<Consumer> => ({
  ...check,
  async run(consumer) {
    const negotiation = new Negotiation(consumer);
    try {
      await check.run(negotiation);
    } finally {
      await negotiation.end();
    }
  },
});

/** The dataset's first offer, on the published terms. */
async function offerOf(client: Client, { dataset = '' }: Settings): Promise<Offer> {
  try {
    const [offer] = rootDataset(expectSuccess(await readDataset(client, dataset))).hasPolicy;
    return { ...offer!, '@type': 'Offer', target: dataset };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new CannotRun(`the catalog must offer --dataset to the holder of --token: ${error.message}`);
  }
}

export const negotiations: Suite<Consumer> = {
  checks: [overHttps('negotiations.https'), ...checks.map(played)],
  probe: `/negotiations/urn:uuid:${randomUUID()}`,
  async open(client, settings) {
    const offer = await offerOf(client, settings);
    const listener = new Listener(client, settings);
    await listener.open();
    return { client, settings, listener, offer, missed: new Set() };
  },
  close: ({ listener }) => listener.close(),
};
