import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createClient, dataOf, DSP_CONTEXT } from 'waybill-client';

const url = process.env.NODE_URL!;
const ca = readFileSync('ca.crt');

// A sensor proves who it is with its certificate.
const sensor = createClient({ url, ca, cert: readFileSync('sensor.crt'), key: readFileSync('sensor.key') });
const accepted = await dataOf(
  sensor.POST('/transfer', {
    body: {
      sensorId: 'boiler-7',
      timestamp: new Date().toISOString(),
      measurementType: 'temperature',
      value: 71.4,
      unit: 'Cel',
    },
  }),
);
// Only a SenML pack is answered with an array.
if (!Array.isArray(accepted)) console.log('measurement', accepted.transferId);

// A business proves who it is with a token.
const partner = createClient({ url, ca, token: process.env.TOKEN });
const document = readFileSync('document.bin');
const { DOC_ID } = await dataOf(
  partner.POST('/public/', {
    body: {
      object: new File([document], 'document.bin'),
      parameters: {
        DURABILITY: '2040-01-01T00:00:00Z',
        NETWORK: 'urn:unregistered:waybill::local',
        AC_CODE: '0',
        RESTRICT_LIST: [],
      },
    },
  }),
);
const copy = await partner.download('/public/{DOC_ID}/', { params: { path: { DOC_ID } } });
if (!copy.equals(document)) throw new Error('the notary returned other bytes');
console.log('document', DOC_ID);

const transfer = await dataOf(
  partner.POST('/transfers/request', {
    body: {
      '@context': DSP_CONTEXT,
      '@type': 'TransferRequestMessage',
      consumerPid: `urn:uuid:${randomUUID()}`,
      agreementId: 'first-agreement',
      format: 'HttpData-PULL',
      callbackAddress: process.env.CALLBACK_URL!,
    },
  }),
);
console.log('transfer', transfer.providerPid, transfer.state);
