import { objectWith, shape } from '../reply.js';

export interface TransferRequest {
  readonly sensorId: string;
  readonly timestamp: string;
  readonly measurementType: string;
  readonly value: number;
  readonly unit: string;
  readonly metadata?: Record<string, string>;
}

interface TransferResponse {
  readonly transferId: number;
  readonly status: string;
  readonly timestamp: string;
  readonly sensorId: string;
}

const name = { type: 'string' };
const transferId = { type: 'number' };
const status = { enum: ['accepted', 'pending', 'completed', 'failed', 'cancelled'] };
const timestamp = { type: 'string', pattern: '^\\d{4}-\\d\\d-\\d\\d ([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d$' };

export const measurement = (changes: Partial<TransferRequest> = {}): TransferRequest => ({
  sensorId: 'conformance-sensor',
  timestamp: new Date(Date.now() - 3_600_000).toISOString().slice(0, 19).replace('T', ' '),
  measurementType: 'temperature',
  value: 23.5,
  unit: 'celsius',
  metadata: { origin: 'conformance-run' },
  ...changes,
});

export const identified = shape<Pick<TransferResponse, 'transferId'>>('TransferResponse', objectWith({ transferId }));

export const transferResponse = shape<TransferResponse>(
  'TransferResponse',
  objectWith({ transferId, status, timestamp, sensorId: name }),
);

export const transferRecord = shape<TransferRequest & TransferResponse>(
  'TransferRecord',
  objectWith({
    transferId,
    status,
    timestamp,
    sensorId: name,
    measurementType: name,
    value: { type: 'number' },
    unit: name,
  }),
);
