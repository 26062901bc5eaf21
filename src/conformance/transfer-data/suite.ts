import type { Check, Suite } from '../check.js';
import { ensure } from '../verdicts.js';
import { operations } from './operations.js';
import { refusals } from './refusals.js';
import { Sensor } from './sensor.js';

const tls: Check<Sensor> = {
  id: 'transfer-data.tls',
  rule: 'The service speaks HTTP/1.1 over TLS 1.3',
  async run({ client, settings }) {
    ensure(client.isSecure, 'the server answers over plain HTTP');
    await client.send('GET', '/echo', { tls: { ...settings.certificate, minVersion: 'TLSv1.3' } });
  },
};

export const transferData: Suite<Sensor> = {
  checks: [tls, ...operations, ...refusals],
  probe: '/echo',
  open: (client, settings) => new Sensor(client, settings),
};
