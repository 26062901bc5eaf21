import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { assertOfficial } from './contract.js';
import { mockServer } from './mock-server.js';
import { CONTEXT } from './samples.js';
import { eventually } from './scratch.js';

export const PEER = 'did:web:peer.example';

export const PATHS = { STARTED: 'start', SUSPENDED: 'suspension', COMPLETED: 'completion', TERMINATED: 'termination' };

export const typeOf = (path) => `Transfer${path[0].toUpperCase()}${path.slice(1)}Message`;

export const requestMessage = (fields) => ({
  '@context': CONTEXT,
  '@type': 'TransferRequestMessage',
  format: 'HttpData-PULL',
  ...fields,
});

export const dataAddress = (endpoint, properties = {}) => ({
  '@type': 'DataAddress',
  endpointType: 'https://w3id.org/idsa/v4.1/HTTP',
  endpoint,
  endpointProperties: Object.entries({ authType: 'bearer', ...properties }).map(([name, value]) => ({
    '@type': 'EndpointProperty',
    name,
    value,
  })),
});

/** What the operator sees of one transfer or negotiation, and can do with it. */
export function operatorSide(node, id, collection = 'transfers') {
  const path = `/management/${collection}/${id}`;
  const view = async () => (await node.operator.get(path).expect(200)).body;
  const until = (check) =>
    eventually(async () => {
      const transfer = await view();
      check(transfer);
      return transfer;
    });
  return {
    id,
    path,
    view,
    until,
    command: (move, body) => node.operator.post(`${path}/${move}`, body),
    /** Waits until it is in this state and owes nothing. */
    reaches: (state) =>
      until((transfer) => {
        expect(transfer).toMatchObject({ state, pending: [] });
        expect(transfer.history.filter(({ undelivered }) => undelivered)).toEqual([]);
      }),
    story: async () => (await view()).history.map(({ by, state, outcome }) => `${by} ${state} ${outcome}`),
  };
}

/**
 * A transfer between a node in `role` and a scripted connector. The connector accepts everything, until a test sets
 * `peer.onMessage` or `peer.state`, the state that it reports when asked.
 */
export async function transferWith(
  node,
  role,
  { peerId = PEER, agreement, request, peerPid = randomUUID(), onMessage } = {},
) {
  const peer = await mockServer(async (seen) => {
    if (seen.method === 'GET') return peer.state ? { body: { state: peer.state } } : 404;
    assertOfficial(seen.json);
    const answer = await peer.onMessage?.(seen);
    return answer ?? (seen.path.endsWith('/request') ? { status: 201, body: { providerPid: peerPid } } : 200);
  });
  peer.onMessage = onMessage;
  peer.received = (path) => peer.requests.filter((seen) => seen.path.endsWith(`/${path}`)).map(({ json }) => json);
  const client = await node.as(peerId);
  const agreementId = randomUUID();
  const format = request?.format ?? 'HttpData-PULL';

  let id;
  if (role === 'provider') {
    await node.operator
      .post('/management/agreements', { id: agreementId, consumerId: peerId, formats: [format], ...agreement })
      .expect(201);
    const message = requestMessage({
      consumerPid: peerPid,
      agreementId,
      callbackAddress: `${peer.url}/callback`,
      ...request,
    });
    id = (await client.post('/transfers/request', message).expect(201)).body.providerPid;
  } else {
    const body = { agreementId, format, providerId: peerId, connectorAddress: peer.url, ...request };
    id = (await node.operator.post('/management/transfers', body).expect(201)).body.id;
  }

  const pids =
    role === 'provider' ? { providerPid: id, consumerPid: peerPid } : { providerPid: peerPid, consumerPid: id };
  const base = `${role === 'provider' ? '' : '/callback'}/transfers/${id}`;
  const side = operatorSide(node, id);
  const send = (path, fields) =>
    client.post(`${base}/${path}`, { '@context': CONTEXT, '@type': typeOf(path), ...pids, ...fields });

  /** Brings the transfer from REQUESTED to a state, by the provider's moves. */
  async function bringTo(state) {
    await side.reaches('REQUESTED');
    const route = { REQUESTED: [], TERMINATED: ['TERMINATED'], STARTED: ['STARTED'] }[state] ?? ['STARTED', state];
    for (const step of route) {
      await (role === 'provider' ? side.command(PATHS[step]) : send(PATHS[step])).expect(200);
      await side.reaches(step);
    }
  }
  return { ...side, peer, client, pids, base, agreementId, send, bringTo };
}
