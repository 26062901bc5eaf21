import { randomUUID } from 'node:crypto';
import { operatorSide } from './dsp-peer.js';
import { startNode } from './node.js';
import { eventually } from './scratch.js';

/** Two real nodes that trust each other's tokens. Their ids are not business URNs, which must make no difference. */
export async function startPair({ provider: providerOptions, consumer: consumerOptions } = {}) {
  const start = (name, options) =>
    startNode({ ...options, env: { WAYBILL_ID: `did:web:${name}.example`, ...options?.env } });
  const [provider, consumer] = [await start('Provider', providerOptions), await start('Consumer', consumerOptions)];
  for (const [node, partner] of [
    [provider, consumer],
    [consumer, provider],
  ]) {
    await node.operator
      .post('/management/partners', { id: partner.id, jwksUri: `${partner.url}/.well-known/jwks.json` })
      .expect(201);
  }

  /** Registers an agreement and requests a transfer under it. Returns each operator's side. */
  async function request({
    format = 'HttpData-PULL',
    dataAddress,
    connectorAddress = provider.url,
    ...agreement
  } = {}) {
    const agreementId = randomUUID();
    await provider.operator
      .post('/management/agreements', { id: agreementId, consumerId: consumer.id, formats: [format], ...agreement })
      .expect(201);
    const body = { agreementId, format, providerId: provider.id, connectorAddress, dataAddress };
    const { id } = (await consumer.operator.post('/management/transfers', body).expect(201)).body;
    const providerPid = await eventually(
      async () => (await provider.operator.get(`/management/transfers?consumerPid=${id}`)).body.items[0].id,
    );
    return { agreementId, asConsumer: operatorSide(consumer, id), asProvider: operatorSide(provider, providerPid) };
  }
  return { provider, consumer, request };
}
