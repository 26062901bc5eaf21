import { expect } from 'vitest';
import { deadAddress } from '../../src/demo/demo-nodes.js';
import { bothShow, flipped, pairWithProxy } from '../support/confirming.js';
import { publish } from '../support/evidence.js';
import { negotiating, offering, useIf, when } from '../support/negotiating.js';
import { ALICE, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { BODIES, pulling } from '../support/sharing.js';

export const MARKUP = '<img src=x onerror=alert(1)>/#?%\u202e';

/** A provider with something on each page, and a partner's markup wherever text can go. */
export async function busyNode() {
  const pair = await pairWithProxy();
  const { provider: node } = pair;
  const post = async (path, body) => (await node.operator.post(`/management/${path}`, body).expect(201)).body;
  const destination = await post('destinations', { url: await deadAddress() });
  await post('webhooks', { url: await deadAddress() });
  await post('feeds', { url: `mqtt://${new URL(await deadAddress()).host}`, topic: 'plant/#' });
  const { credential } = await post('issued-credentials', { subject: node.id, days: 3 });
  await post('credentials', { credential });
  const reading = { sensorId: MARKUP, measurementType: MARKUP, unit: MARKUP, value: 1, timestamp: 1_760_000_000 };
  await (await node.as('sensor', 'measurements')).post('/transfer', reading).expect(201);
  await notarise(await node.as(ALICE, 'notary:private'), 'x', { RESTRICT_LIST: [ALICE] }).expect(200);
  await publish(node);
  const wanted = await offering(node, { approval: 'manual' }, { title: MARKUP });
  await post('invitations', { datasets: [wanted.datasetId] });
  const negotiation = await negotiating(pair, { ...wanted, policy: useIf(when('purpose', 'eq', MARKUP)) });

  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  pair.way.alter = (path, reply) => (path.startsWith('/data/') ? { ...reply, body: flipped(reply.body) } : reply);
  await transfer.fetch().expect(200);
  await transfer.asConsumer.command('termination', { reason: MARKUP }).expect(200);
  await bothShow(transfer, 'disputed');
  await eventually(async () => expect((await node.operator.get('/management/troubles')).body.items).toHaveLength(3));
  const details = [
    `datasets/${wanted.datasetId}`,
    `destinations/${destination.id}`,
    `negotiations/${negotiation.asProvider.id}`,
    `transfers/${transfer.asProvider.id}`,
    `measurements/${Array(3).fill(encodeURIComponent(MARKUP)).join('/')}`,
  ];
  return { node, details, negotiation };
}
