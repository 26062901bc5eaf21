import { randomUUID } from 'node:crypto';
import { shows } from './scene.js';
import { sideOf } from './transfer-side.js';

/** Its keys are not sorted and its text is not ASCII, so an agreement's address depends on how its JSON is made canonical. */
const POLICY = {
  permission: [
    {
      constraint: [
        { rightOperand: 'Wartung für Kessel 7', operator: 'eq', leftOperand: 'purpose' },
        { rightOperand: 'contractAgreement+30d', operator: 'lt', leftOperand: 'dateTime' },
      ],
      action: 'use',
    },
  ],
};

/** Publishes a dataset with one offer, and resolves to what a consumer asks for. */
export async function publish(provider, consumers, source, approval = 'auto') {
  const [datasetId, offerId] = [randomUUID(), randomUUID()];
  await provider.operator(201, 'POST', '/management/datasets', {
    id: datasetId,
    title: 'Prüfberichte',
    formats: ['HttpData-PULL', 'HttpData-PUSH'],
    source,
    offers: [{ id: offerId, consumers, policy: POLICY, approval }],
  });
  return { datasetId, offerId, policy: POLICY };
}

/** Requests a contract. `arrival` waits until both sides know of it. */
export async function requestContract({ provider, consumer }, wanted) {
  const body = { providerId: provider.id, connectorAddress: provider.address, ...wanted };
  const { id } = (await consumer.operator(201, 'POST', '/management/negotiations', body)).json;
  const asConsumer = sideOf(consumer, id, 'negotiations');

  async function arrival() {
    const { items } = await shows(provider.operator, `/management/negotiations?consumerPid=${id}`, { items: [{}] });
    const sides = { consumer: asConsumer, provider: sideOf(provider, items[0].id, 'negotiations') };
    const reach = async (state) => (await Promise.all(Object.values(sides).map((side) => side.reaches(state))))[0];
    return { ...sides, reach };
  }
  return { consumer: asConsumer, arrival };
}

export const negotiation = async (parties, wanted) => (await requestContract(parties, wanted)).arrival();

/** Resolves to the id of an agreement that both sides have finalised. */
export const agree = async (parties, wanted) =>
  (await (await negotiation(parties, wanted)).reach('FINALIZED')).agreementId;
