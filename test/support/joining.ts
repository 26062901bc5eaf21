import { expect } from 'vitest';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
import { IdentityKey, idOfKey } from '../../src/platform/keys/identity-key.js';
import { Secrets } from '../../src/platform/keys/secrets.js';
import { prepareNode } from './node.js';
import { SUBSCRIBING } from './subscribing.js';

export const RECEIVER = { WAYBILL_INBOUND: 'off' };

/** A node as `waybill init` leaves it: with a CA and an id of its own, and allowed to call no private address. */
export async function stranger(env = {}, options = {}) {
  const node = await prepareNode({
    migrated: true,
    ownAuthority: true,
    env: { ...SUBSCRIBING, WAYBILL_OUTBOUND_ALLOW: '', ...env },
    ...options,
  });
  node.identity = new IdentityKey(await Secrets.open(new DataFolder(node.dataDir)));
  node.id = node.env.WAYBILL_ID ??= idOfKey(node.identity.publicKey);
  return node.start();
}

export const invitation = async (node, body = {}) =>
  (await node.operator.post('/management/invitations', body).expect(201)).body;

export const join = (node, code) => node.operator.post('/management/joins', { code });

export const partnerAt = (id) => `/management/partners/${encodeURIComponent(id)}`;

export const partnersOf = async ({ operator }) => (await operator.get('/management/partners').expect(200)).body.items;

/** The join is refused with this code, and the joiner has stored nothing. Resolves to the reason. */
export async function refusedJoin(node, text, code) {
  const before = await partnersOf(node);
  const { body } = await join(node, text);
  expect(body).toMatchObject({ code });
  expect(await partnersOf(node)).toEqual(before);
  return body.detail;
}

/** Two strangers that one code has made partners. The consumer cannot be called, unless its settings say otherwise. */
export async function joinedPair({ provider: providerEnv, consumer: consumerEnv = RECEIVER, ...options } = {}) {
  const [provider, consumer] = [await stranger(providerEnv, options), await stranger(consumerEnv, options)];
  const { code } = await invitation(provider);
  return { provider, consumer, code, joined: (await join(consumer, code).expect(201)).body };
}

/** Resolves to the status with which `to` answers a request for its catalog from `from`'s own node. */
export async function catalogStatus(from, to) {
  const query = new URLSearchParams({ connectorAddress: to.url, providerId: to.id });
  return (await from.operator.get(`/management/catalog?${query}`)).status;
}
