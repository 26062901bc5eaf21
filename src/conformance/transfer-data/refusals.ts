import type { Check } from '../check.js';
import { type Call, Unanswered } from '../client.js';
import { expectRefusal, expectStatus, type Reply } from '../reply.js';
import { ensure, Skip } from '../verdicts.js';
import { measurement } from './models.js';
import type { Sensor } from './sensor.js';

const malformed = (id: string, rule: string, faults: Record<string, unknown>[]): Check<Sensor> => ({
  id,
  rule,
  async run(sensor) {
    await sensor.accepted();
    for (const [field, value] of faults.flatMap((fault) => Object.entries(fault))) {
      const { status, summary } = await sensor.submit({ ...measurement(), [field]: value });
      ensure(status === 400, `expected 400 when ${field} is ${JSON.stringify(value) ?? 'missing'}, but ${summary}`);
    }
  },
});

/** Undefined if the server ends the connection, as TLS does for a certificate that it does not trust. */
async function submitWith(sensor: Sensor, tls: Call['tls']): Promise<Reply | undefined> {
  await sensor.accepted();
  try {
    return await sensor.client.send('POST', '/transfer', { json: measurement(), token: null, tls });
  } catch (error) {
    if (error instanceof Unanswered && !error.timedOut) return undefined;
    throw error;
  }
}

export const refusals: Check<Sensor>[] = [
  {
    id: 'transfer-data.not-json',
    rule: 'A body that is not JSON gets 400',
    async run(sensor) {
      await sensor.accepted();
      const call = { body: '{"sensorId":', headers: { 'content-type': 'application/json' } };
      expectStatus(await sensor.client.send('POST', '/transfer', call), 400);
    },
  },
  malformed(
    'transfer-data.required-fields',
    'A measurement that lacks a required field gets 400',
    ['sensorId', 'timestamp', 'measurementType', 'value', 'unit'].map((field) => ({ [field]: undefined })),
  ),
  malformed('transfer-data.field-types', 'A field of the wrong type gets 400', [
    { value: 'warm' },
    { sensorId: { name: 'sensor' } },
    { metadata: 'indoors' },
  ]),
  malformed('transfer-data.date-time', 'A timestamp that is no DateTime gets 400', [
    { timestamp: 'yesterday' },
    { timestamp: '2025-10-20 25:61:00' },
  ]),
  {
    id: 'transfer-data.no-credential',
    rule: 'A caller without a credential is turned away',
    async run(sensor) {
      const { certificate, token } = sensor.settings;
      if (!certificate && !token) throw new Skip('needs --cert or --token, or there is no credential to leave out');
      const reply = await submitWith(sensor, {});
      if (reply) expectRefusal(reply, 'a call without a credential');
    },
  },
  {
    id: 'transfer-data.improper-certificate',
    rule: 'An improper client certificate gets 401',
    async run(sensor) {
      const { improperCertificate } = sensor.settings;
      if (!improperCertificate || !sensor.client.isSecure) {
        throw new Skip('needs --improper-cert and --improper-key, and an https URL');
      }
      const reply = await submitWith(sensor, improperCertificate);
      if (!reply) throw new Skip('the connection was ended before HTTP: give a certificate that TLS lets through');
      expectStatus(reply, 401);
    },
  },
];
