import type { Schemas } from '#generated/index.js';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { bearerAddress, endpointOf } from '../data-plane/domain/data-address.js';
import { describeMismatch } from '../evidence/confirmation.js';
import type { Party } from './demo-nodes.js';
import { until } from './demo-nodes.js';
import { requestTransfer, say } from './steps.js';

const [SENT, ARRIVED] = [4.2, 4.7];

/** A push to the partner's own node, through a gateway that changes one byte. */
export async function dispute(plant: Party, partner: Party): Promise<void> {
  const [agreementId, format, sensorId] = ['pump-feed', 'HttpData-PUSH', 'pump-2'];
  const agreement = {
    id: agreementId,
    consumerId: partner.id,
    formats: [format],
    dataset: { kind: 'measurements', sensorId },
  };
  await plant.operator(201, 'POST', '/management/agreements', agreement);
  const { path, reaches, answered } = await requestTransfer(partner, {
    agreementId,
    format,
    providerId: plant.id,
    connectorAddress: plant.url,
  });
  const { url, headers } = endpointOf((await reaches('STARTED')).dataAddress!);

  const gateway = await faultyGateway((batch) => partner.bearer(headers.authorization!)(204, 'POST', url, batch));
  try {
    const detour = `http://localhost:${(gateway.address() as AddressInfo).port}${new URL(url).pathname}`;
    await partner.operator(200, 'POST', `${path}/suspension`, { reason: 'Moving behind a gateway' });
    await reaches('SUSPENDED');
    await partner.operator(200, 'POST', `${path}/start`, { dataAddress: bearerAddress(detour, 'unused') });
    const { providerPid } = await reaches('STARTED');
    const reading = {
      sensorId,
      timestamp: '2025-10-20 14:05:00',
      measurementType: 'pressure',
      value: SENT,
      unit: 'bar',
    };
    await (
      await plant.sensor(sensorId)
    )(201, 'POST', '/transfer', reading);
    await until(
      () => plant.operator<Schemas['DeliveryPage']>(200, 'GET', `/management/transfers/${providerPid}/deliveries`),
      ({ json }) => json.items.some(({ complete }) => complete),
    );
    say('plant', `pushes ${SENT} in a second transfer, and a faulty gateway makes it ${ARRIVED}`);
  } finally {
    gateway.close().closeAllConnections();
  }

  await partner.operator(200, 'POST', `${path}/completion`);
  const { outcome, mismatches: [first] = [] } = await answered();
  if (!first) throw new Error('the changed byte went unnoticed');
  say('partner', `signs: ${outcome}, since ${describeMismatch({ ...first, docId: `${first.docId!.slice(0, 8)}…` })}`);
}

async function faultyGateway(passOn: (batch: object) => Promise<unknown>): Promise<Server> {
  const server = createServer((request, response) => {
    text(request)
      .then((body) => passOn(JSON.parse(body.replace(`"value":${SENT}`, `"value":${ARRIVED}`)) as object))
      .then(
        () => response.end(),
        () => response.writeHead(502).end(),
      );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}
