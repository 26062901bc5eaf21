import { randomUUID } from 'node:crypto';
import { assertOfficial } from './contract.js';
import { operatorSide, PEER } from './dsp-peer.js';
import { mockServer } from './mock-server.js';
import { CONTEXT } from './samples.js';
import { eventually } from './scratch.js';

export const USE = { permission: [{ action: 'use' }] };

export const useIf = (...constraint) => ({ permission: [{ action: 'use', constraint }] });

export const when = (leftOperand, operator, rightOperand) => ({ leftOperand, operator, rightOperand });

export const CATALOG_REQUEST = { '@context': CONTEXT, '@type': 'CatalogRequestMessage' };

/** Publishes a dataset with one offer, which is for all partners unless `offer` says otherwise. */
export async function offering(node, offer = {}, { id = randomUUID(), ...dataset } = {}) {
  const offerId = offer.id ?? `${id}-offer`;
  const body = {
    id,
    formats: ['HttpData-PULL'],
    offers: [{ id: offerId, consumers: 'partners', ...offer }],
    ...dataset,
  };
  await node.operator.post('/management/datasets', body).expect(201);
  return { datasetId: id, offerId };
}

/** A negotiation between two real nodes, as each operator sees it. */
export async function negotiating({ provider, consumer }, wanted) {
  const body = { providerId: provider.id, connectorAddress: provider.url, ...wanted };
  const { id } = (await consumer.operator.post('/management/negotiations', body).expect(201)).body;
  const providerPid = await eventually(
    async () => (await provider.operator.get(`/management/negotiations?consumerPid=${id}`)).body.items[0].id,
  );
  return {
    asConsumer: operatorSide(consumer, id, 'negotiations'),
    asProvider: operatorSide(provider, providerPid, 'negotiations'),
  };
}

/** Publishes and negotiates. `transfer` requests one under the agreement. */
export async function agreed(pair, offer, dataset = { source: { kind: 'measurements' } }) {
  const wanted = await offering(pair.provider, offer, dataset);
  const { asConsumer, asProvider } = await negotiating(pair, wanted);
  const [{ agreementId }] = await Promise.all([asConsumer.reaches('FINALIZED'), asProvider.reaches('FINALIZED')]);
  const request = () => pair.consumer.operator.post('/management/transfers', { agreementId, format: 'HttpData-PULL' });
  const transfer = async () => operatorSide(pair.consumer, (await request().expect(201)).body.id);
  return { ...wanted, agreementId, path: `/management/agreements/${agreementId}`, request, transfer };
}

export const NEGOTIATION_MOVES = {
  REQUESTED: { step: 'request', path: 'request', type: 'ContractRequestMessage', by: ['consumer'] },
  OFFERED: { step: 'offer', path: 'offers', type: 'ContractOfferMessage', by: ['provider'] },
  ACCEPTED: { step: 'acceptance', path: 'events', type: 'ContractNegotiationEventMessage', by: ['consumer'] },
  AGREED: { step: 'agreement', path: 'agreement', type: 'ContractAgreementMessage', by: ['provider'] },
  VERIFIED: {
    step: 'verification',
    path: 'agreement/verification',
    type: 'ContractAgreementVerificationMessage',
    by: ['consumer'],
  },
  FINALIZED: { step: 'finalization', path: 'events', type: 'ContractNegotiationEventMessage', by: ['provider'] },
  TERMINATED: {
    step: 'termination',
    path: 'termination',
    type: 'ContractNegotiationTerminationMessage',
    by: ['consumer', 'provider'],
  },
};

const ROUTES = {
  REQUESTED: [],
  OFFERED: ['OFFERED'],
  ACCEPTED: ['OFFERED', 'ACCEPTED'],
  AGREED: ['AGREED'],
  VERIFIED: ['AGREED', 'VERIFIED'],
  FINALIZED: ['AGREED', 'VERIFIED', 'FINALIZED'],
  TERMINATED: ['TERMINATED'],
};

/** A negotiation between a node in `role` and a scripted connector, which accepts everything until `peer.onMessage` is set. */
export async function negotiationWith(
  node,
  role,
  { approval = 'manual', policy = USE, asked = policy, peerId = PEER, onMessage } = {},
) {
  const peerPid = randomUUID();
  const peer = await mockServer(async (seen) => {
    if (seen.method === 'GET') {
      return peer.state && seen.path.includes('negotiations') ? { body: { state: peer.state } } : 404;
    }
    assertOfficial(seen.json);
    return (
      (await peer.onMessage?.(seen)) ??
      (seen.path === '/negotiations/request' ? { status: 201, body: { providerPid: peerPid } } : 200)
    );
  });
  Object.assign(peer, {
    onMessage,
    received: (type) => peer.requests.map(({ json }) => json).filter((json) => json?.['@type'] === type),
  });
  const client = await node.as(peerId);
  const wanted =
    role === 'provider'
      ? await offering(node, { consumers: [peerId], policy, approval })
      : { datasetId: 'theirs', offerId: 'an offer' };
  const offer = { '@id': wanted.offerId, '@type': 'Offer', target: wanted.datasetId, ...asked };
  const first = {
    '@context': CONTEXT,
    '@type': 'ContractRequestMessage',
    consumerPid: peerPid,
    offer,
    callbackAddress: `${peer.url}/callback`,
  };
  const request = { ...wanted, providerId: peerId, connectorAddress: peer.url, policy, approval };
  const { body } = await (
    role === 'provider'
      ? client.post('/negotiations/request', first)
      : node.operator.post('/management/negotiations', request)
  ).expect(201);
  const id = body.id ?? body.providerPid;

  const side = operatorSide(node, id, 'negotiations');
  const pids =
    role === 'provider' ? { providerPid: id, consumerPid: peerPid } : { providerPid: peerPid, consumerPid: id };
  const agreement = {
    ...offer,
    '@id': randomUUID(),
    '@type': 'Agreement',
    assigner: peerId,
    assignee: node.id,
    timestamp: '2026-01-01T00:00:00Z',
  };
  const payloads = {
    REQUESTED: { offer },
    OFFERED: { offer },
    AGREED: { agreement },
    ACCEPTED: { eventType: 'ACCEPTED' },
    FINALIZED: { eventType: 'FINALIZED' },
  };
  function send(state, fields, { from = client, base = role === 'provider' ? '' : '/callback' } = {}) {
    const { path, type } = NEGOTIATION_MOVES[state];
    return from.post(`${base}/negotiations/${id}/${path}`, {
      '@context': CONTEXT,
      '@type': type,
      ...pids,
      ...payloads[state],
      ...fields,
    });
  }
  async function bringTo(state) {
    await side.reaches('REQUESTED');
    for (const step of ROUTES[state]) {
      const { by, step: command } = NEGOTIATION_MOVES[step];
      await (by.includes(role) ? side.command(command) : send(step)).expect(200);
      await side.reaches(step);
    }
  }
  return { ...side, ...wanted, peer, client, pids, first, offer, agreement, send, bringTo };
}
