import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Check } from '../check.js';
import { dateOf, expectJsonType, expectStatus, expectSuccess, isRefusal, isSuccess, type Reply } from '../reply.js';
import { ensure, setUp, Skip } from '../verdicts.js';
import { measurement, transferRecord, type TransferRequest, transferResponse } from './models.js';
import { type Sensor, SUCCESS } from './sensor.js';

/** Less than the smallest offset of any time zone. */
const CLOCK_TOLERANCE_MS = 10 * 60_000;
const CANCEL_ATTEMPTS = 10;
const UNDELIVERED = ['accepted', 'pending'];

async function expectKept(sensor: Sensor, sent: TransferRequest, transferId: number): Promise<void> {
  const reply = expectStatus(await sensor.read(transferId), ...SUCCESS);
  const record: Record<string, unknown> = { ...transferRecord(reply) };
  for (const [field, value] of Object.entries({ ...sent, transferId })) {
    ensure(
      isDeepStrictEqual(record[field], value),
      `${field} should be ${JSON.stringify(value)}, but ${reply.summary}`,
    );
  }
}

async function cancel(sensor: Sensor): Promise<void> {
  const id = await sensor.stored();
  const undeliveredStatus = async (): Promise<string> => {
    const { status } = await setUp(async () => transferRecord(expectSuccess(await sensor.read(id))));
    if (UNDELIVERED.includes(status)) return status;
    throw new Skip(`the measurement is already ${status}, and only a pending one can be cancelled`);
  };

  await undeliveredStatus();
  const remove = (): Promise<Reply> => sensor.client.send('DELETE', `/transfer/${id}`);
  let reply = await remove();
  // A delivery that is under way can hold a cancellation off for a moment, or overtake it.
  for (let attempt = 1; attempt < CANCEL_ATTEMPTS && !isSuccess(reply); attempt++) {
    await sleep(attempt * 20);
    if ((await undeliveredStatus()) !== 'pending') throw new Skip(`the measurement is not pending: ${reply.summary}`);
    reply = await remove();
  }
  expectStatus(reply, ...SUCCESS);

  const after = await sensor.read(id);
  // Nothing says that the record of a cancelled transfer is kept.
  if (isRefusal(after)) return;
  const { status } = transferRecord(after);
  ensure(!UNDELIVERED.includes(status), `the transfer is still ${status} after DELETE: ${after.summary}`);
  if (status !== 'cancelled') throw new Skip(`the measurement became ${status}, perhaps before DELETE arrived`);
}

export const operations: Check<Sensor>[] = [
  {
    id: 'transfer-data.created',
    rule: 'A valid measurement gets 201',
    run: async (sensor) => void expectStatus(await sensor.submit(), 201),
  },
  {
    id: 'transfer-data.echo',
    rule: 'Echo gets 200 or 201',
    run: async ({ client }) =>
      void expectStatus(await client.send('GET', '/echo', { headers: { accept: '*/*' } }), ...SUCCESS),
  },
  {
    id: 'transfer-data.response',
    rule: "The reply is a TransferResponse that repeats the sensor's id",
    async run(sensor) {
      const sent = measurement();
      const reply = await sensor.accepted(sent);
      ensure(transferResponse(reply).sensorId === sent.sensorId, `sensorId was ${sent.sensorId}, but ${reply.summary}`);
    },
  },
  {
    id: 'transfer-data.accepted-at',
    rule: "The reply's timestamp is the time of acceptance, in UTC",
    async run(sensor) {
      const reply = await sensor.accepted();
      const { timestamp } = await setUp(() => transferResponse(reply));
      const now = dateOf(reply) || Date.now();
      const gap = Math.abs(Date.parse(`${timestamp.replace(' ', 'T')}Z`) - now);
      ensure(gap < CLOCK_TOLERANCE_MS, `the time is ${new Date(now).toISOString()}, but ${reply.summary}`);
    },
  },
  {
    id: 'transfer-data.json',
    rule: 'Replies are application/json',
    async run(sensor) {
      expectJsonType(await sensor.accepted());
      expectJsonType(await setUp(async () => expectSuccess(await sensor.read(await sensor.stored()))));
    },
  },
  {
    id: 'transfer-data.unique-id',
    rule: 'Each transfer has its own id',
    async run(sensor) {
      const [first, second] = [
        await sensor.stored(measurement({ sensorId: 'conformance-first' })),
        await sensor.stored(measurement({ sensorId: 'conformance-second' })),
      ];
      ensure(first !== second, `two measurements both got the id ${first}`);
    },
  },
  {
    id: 'transfer-data.optional-metadata',
    rule: 'A measurement needs no metadata',
    async run(sensor) {
      await sensor.accepted();
      expectSuccess(await sensor.submit(measurement({ metadata: undefined })));
    },
  },
  {
    id: 'transfer-data.record',
    rule: 'GET gives a TransferRecord with what was submitted',
    async run(sensor) {
      const sent = measurement();
      await expectKept(sensor, sent, await sensor.stored(sent));
    },
  },
  {
    id: 'transfer-data.primitives',
    rule: 'Binary64 numbers and UTF-8 strings come back unchanged',
    async run(sensor) {
      const plain = await sensor.stored();
      await setUp(async () => transferRecord(expectStatus(await sensor.read(plain), ...SUCCESS)));
      const sent = measurement({ value: 0.1 + 0.2, metadata: { place: 'Luleå 東京 🌡' } });
      await expectKept(sensor, sent, await sensor.stored(sent));
    },
  },
  { id: 'transfer-data.cancel', rule: 'DELETE cancels a pending transfer, with 200 or 201', run: cancel },
];
