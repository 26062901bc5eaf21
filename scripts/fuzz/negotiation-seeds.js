import { DSP_CONTEXT } from '../../dist/client/index.js';
import { each, FORMAT, post, until } from './dataspace.js';

const WANTED = { datasetId: 'readings', offerId: 'readings-by-hand' };
const USE = { permission: [{ action: 'use' }] };
const OFFER = { '@id': WANTED.offerId, '@type': 'Offer', target: WANTED.datasetId, ...USE };

/** The operators' steps that lead to each state. */
const ROUTES = {
  REQUESTED: [],
  OFFERED: [['provider', 'offer']],
  AGREED: [['provider', 'agreement']],
  VERIFIED: [
    ['provider', 'agreement'],
    ['consumer', 'verification'],
  ],
  FINALIZED: [
    ['provider', 'agreement'],
    ['consumer', 'verification'],
    ['provider', 'finalization'],
  ],
};

const message = (type, members) => {
  const whole = { '@context': [DSP_CONTEXT].flat(), '@type': `${type}Message`, ...members };
  return { body: members, whole };
};

const publish = (node, id, offers) => post(node, '/management/datasets', { id, formats: [FORMAT], offers });

/** A negotiation that waits in `state`, since both sides approve by hand. */
async function negotiation(provider, consumer, state) {
  const settled = (node, id, holds) =>
    until(node, id, (seen) => seen.providerPid && seen.pending.length === 0 && holds(seen), '', 'negotiations');
  const request = { ...WANTED, providerId: provider.id, connectorAddress: provider.url, approval: 'manual' };
  const { id: consumerPid } = await post(consumer, '/management/negotiations', { ...request, policy: USE });
  const { providerPid } = await settled(consumer, consumerPid, () => true);
  const sides = { provider: [provider, providerPid], consumer: [consumer, consumerPid] };
  for (const [role, step] of ROUTES[state]) {
    const [node, id] = sides[role];
    await post(node, `/management/negotiations/${id}/${step}`, {});
    await settled(node, id, () => true);
  }
  await Promise.all(Object.values(sides).map(([node, id]) => settled(node, id, (seen) => seen.state === state)));
  return { providerPid, consumerPid };
}

async function catalog(node, peer) {
  for (const [one, other] of [
    [node, peer],
    [peer, node],
  ]) {
    await publish(one, WANTED.datasetId, [{ id: WANTED.offerId, consumers: [other.id], approval: 'manual' }]);
  }
  for (const id of ['kept', 'spare']) await publish(node, id, []);
  return {
    ...each('getCatalogDataset', { path: { id: WANTED.datasetId } }),
    ...each('createDataset', { whole: { id: 'new', formats: [FORMAT], offers: [] } }),
    ...each('getDataset changeDataset', { path: { id: 'kept' } }),
    ...each('removeDataset', { path: { id: 'spare' } }),
    ...each('readPartnerCatalog', {
      query: { connectorAddress: peer.url, providerId: peer.id, datasetId: WANTED.datasetId },
    }),
  };
}

/** Each move gets a negotiation of its own, in a state that allows it. */
export async function negotiations(node, peer) {
  const opening = { offer: OFFER, callbackAddress: `${peer.url}/callback` };
  const approach = { ...WANTED, connectorAddress: peer.url };
  const seeds = {
    ...(await catalog(node, peer)),
    ...each('requestContract', message('ContractRequest', { ...opening, consumerPid: 'seed' })),
    ...each('offerContract offerContractAtCallback', message('ContractOffer', { ...opening, providerPid: 'seed' })),
    ...each('createNegotiation', { body: { ...approach, providerId: peer.id } }),
    ...each('createContractOffer', { body: { ...approach, consumerId: peer.id } }),
  };
  const agreement = (id) => ({
    agreement: { ...OFFER, '@id': id, '@type': 'Agreement', assigner: peer.id, assignee: node.id },
  });
  // The node's role, the state, the operations, and the peer's message.
  const moves = [
    ['provider', 'REQUESTED', 'getContractNegotiation getNegotiation retryNegotiation'],
    ['consumer', 'REQUESTED', 'getNegotiationAtCallback'],
    ['provider', 'OFFERED', 'counterRequest', 'ContractRequest', { offer: OFFER }],
    ['provider', 'OFFERED', 'announceEvent', 'ContractNegotiationEvent', { eventType: 'ACCEPTED' }],
    ['provider', 'AGREED', 'verifyAtProvider', 'ContractAgreementVerification'],
    ['provider', 'REQUESTED', 'terminateContractNegotiation', 'ContractNegotiationTermination'],
    ['consumer', 'REQUESTED', 'counterOffer', 'ContractOffer', { offer: OFFER }],
    ['consumer', 'REQUESTED', 'counterOfferAtCallback', 'ContractOffer', { offer: OFFER }],
    ['consumer', 'REQUESTED', 'agreeAtConsumer', 'ContractAgreement', agreement('first')],
    ['consumer', 'REQUESTED', 'agreeAtCallback', 'ContractAgreement', agreement('second')],
    ['consumer', 'VERIFIED', 'announceEventAtCallback', 'ContractNegotiationEvent', { eventType: 'FINALIZED' }],
    ['consumer', 'REQUESTED', 'terminateNegotiationAtCallback', 'ContractNegotiationTermination'],
    ['provider', 'FINALIZED', 'exchangeAgreementEnd'],
    ['consumer', 'FINALIZED', 'exchangeAgreementEndAtCallback'],
    ['provider', 'REQUESTED', 'terminateNegotiation'],
    ['provider', 'REQUESTED', 'offerInNegotiation'],
    ['provider', 'REQUESTED', 'agreeInNegotiation'],
    ['provider', 'VERIFIED', 'finalizeInNegotiation'],
    ['consumer', 'OFFERED', 'requestInNegotiation'],
    ['consumer', 'OFFERED', 'acceptInNegotiation'],
    ['consumer', 'AGREED', 'verifyInNegotiation'],
  ];
  await Promise.all(
    moves.map(async ([role, state, operations, type, members]) => {
      const pids = await (role === 'provider' ? negotiation(node, peer, state) : negotiation(peer, node, state));
      const own = pids[`${role}Pid`];
      const seed = { path: { id: own, pid: own, ...pids }, ...(type && message(type, { ...pids, ...members })) };
      Object.assign(seeds, each(operations, seed));
    }),
  );
  return seeds;
}
