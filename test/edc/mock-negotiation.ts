import { operatorSide } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { mockAuthorization } from './connector.js';

/**
 * A new node, `runner`, asks a mock connector for a dataset, with `asked` in place of what the catalog offers. EDC gets the
 * node's replies only once `released` has resolved.
 */
export async function negotiateWithMock(edc, datasetId, { released, ...asked } = {}) {
  const node = await startNode({ env: { WAYBILL_ID: 'runner', WAYBILL_TLS: 'off' } });
  const authentication = { kind: 'header', value: mockAuthorization('runner') };
  await node.operator.post('/management/partners', { id: edc.id, authentication }).expect(201);
  // The mock's header is no token, so a relay vouches for EDC's callbacks.
  const asEdc = await node.as(edc.id);
  const relay = await mockServer(async ({ path, json }) => {
    // EDC may still be sending when the test has stopped the node.
    const { status } = await asEdc.post(path, json).catch(() => ({ status: 503 }));
    await released;
    return status;
  });
  await node.restart({ WAYBILL_PUBLIC_URL: relay.url });
  const provider = { providerId: edc.id, connectorAddress: edc.baseUrl };
  const { items } = (
    await node.operator.get(`/management/catalog?${new URLSearchParams({ ...provider, datasetId })}`).expect(200)
  ).body;
  const [{ id: offerId, policy }] = items[0].offers;
  const { id } = (
    await node.operator
      .post('/management/negotiations', { ...provider, datasetId, offerId, policy, ...asked })
      .expect(201)
  ).body;
  return { node, side: operatorSide(node, id, 'negotiations') };
}
