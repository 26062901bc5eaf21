import type { Schemas } from '#generated/index.js';
import { iso } from '../platform/time/instant.js';
import type { Party } from './demo-nodes.js';

const MINUTES = 3 * 24 * 60;

/** Three days of each, with a daily rhythm, some noise and one outlier. */
const SENSORS = [
  { sensorId: 'boiler-3', measurementType: 'temperature', unit: 'Cel', mean: 71, swing: 4 },
  { sensorId: 'compressor-1', measurementType: 'power', unit: 'kW', mean: 38, swing: 14 },
  { sensorId: 'tank-2', measurementType: 'level', unit: '%', mean: 60, swing: 22 },
];

/** Gives the consoles something to look at, and prints their links. */
export async function addSampleData(plant: Party, partner: Party): Promise<void> {
  const [destination] = (await plant.operator<Schemas['DestinationPage']>(200, 'GET', '/management/destinations')).json
    .items;
  await plant.operator(200, 'PATCH', `/management/destinations/${destination!.id}`, { sensorId: 'boiler-7' });
  const gateway = await plant.sensor('gateway-1');
  for (const { mean, swing, ...series } of SENSORS) {
    const readings = Array.from({ length: MINUTES }, (_, minute) => {
      const wave =
        Math.sin((2 * Math.PI * minute) / 1440 + mean) + Math.sin(minute / 37) / 6 + (Math.random() - 0.5) / 3;
      const value = mean + swing * (minute === 3000 ? 1.8 : wave);
      return { ...series, timestamp: iso(Date.now() - (MINUTES - minute) * 60_000), value: Number(value.toFixed(1)) };
    });
    await gateway(201, 'POST', '/transfer', readings);
  }

  const [datasetId, offerId] = ['compressor-power', 'for-audits'];
  const permission = [
    { action: 'use', constraint: [{ leftOperand: 'purpose', operator: 'eq', rightOperand: 'energy audit' }] },
  ];
  await plant.operator(201, 'POST', '/management/datasets', {
    id: datasetId,
    title: 'Compressor power',
    description: 'One reading a minute, as it comes.',
    formats: ['HttpData-PULL', 'HttpData-PUSH'],
    source: { kind: 'measurements', sensorId: 'compressor-1' },
    offers: [{ id: offerId, consumers: 'partners', approval: 'manual', policy: { permission } }],
  });
  await partner.operator(201, 'POST', '/management/negotiations', {
    providerId: plant.id,
    connectorAddress: plant.url,
    datasetId,
    offerId,
  });

  console.log(`
Both nodes run until you press Ctrl-C. Your browser will ask about their certificates.

The plant's console:
${plant.console}

The partner's console:
${partner.console}`);
}
