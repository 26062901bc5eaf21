import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { operatorSide } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { offering } from '../support/negotiating.js';
import { CATALOGS, datasetIdOf, NEGOTIATIONS, TRANSFERS } from './scripts.js';

export const TCK_ID = 'TCK_PARTICIPANT';

/** The TCK's handlers work once, and it puts up the next only after a poll. A move that comes early is lost. */
const PAUSE_MS = 800;

/** Acts out the scripts as an operator's application would: it listens to a webhook and calls the management API. */
export async function startDriver(node) {
  const acts = new Map();
  async function act(process, script) {
    for (const step of script.split(' ').filter(Boolean)) {
      const [move, awaited] = step.split(':').reverse();
      if (awaited) await process.until(({ state }) => expect(state).toBe(awaited));
      await sleep(PAUSE_MS);
      await process.command(move).expect(200);
      await process.until(({ pending }) => expect(pending).toEqual([]));
    }
  }

  const byDataset = new Map([...NEGOTIATIONS].map(([name, script]) => [datasetIdOf(name), script]));
  const driver = await mockServer(async ({ path, json }) => {
    if (path === '/transfers') return (await node.operator.post('/management/transfers', json)).status;
    if (path === '/negotiations') {
      return (await node.operator.post('/management/negotiations', { ...json, approval: 'manual' })).status;
    }
    const { id, agreementId, datasetId } = json.data;
    const [collection, script] = datasetId
      ? ['negotiations', byDataset.get(datasetId)]
      : ['transfers', TRANSFERS.get(agreementId)];
    if (!acts.has(id)) {
      acts.set(
        id,
        act(operatorSide(node, id, collection), script).catch((error) => `${datasetId ?? agreementId}: ${error}`),
      );
    }
  });
  await node.operator.post('/management/webhooks', { url: `${driver.url}/events` }).expect(201);

  const settings = {
    'dataspacetck.dsp.connector.transfer.initiate.url': `${driver.url}/transfers`,
    'dataspacetck.dsp.connector.negotiation.initiate.url': `${driver.url}/negotiations`,
  };
  for (const id of TRANSFERS.keys()) {
    await node.operator
      .post('/management/agreements', { id, consumerId: TCK_ID, formats: ['HttpData-PULL'] })
      .expect(201);
    Object.assign(settings, { [`${id}_AGREEMENTID`]: id, [`${id}_FORMAT`]: 'HttpData-PULL' });
  }
  for (const name of [...CATALOGS, ...NEGOTIATIONS.keys()]) {
    const [id, offerId] = [datasetIdOf(name), `offer-${name}`];
    Object.assign(settings, { [`${name}_DATASETID`]: id, [`${name}_OFFERID`]: offerId });
    // One case asks for a dataset that must be missing, and in the consumer's cases the dataset is the TCK's.
    if (name !== 'CAT_01_03' && !name.startsWith('CN_C')) {
      await offering(node, { id: offerId, consumers: [TCK_ID], approval: 'manual' }, { id });
    }
  }
  return { settings, failures: async () => (await Promise.all(acts.values())).filter(Boolean) };
}
