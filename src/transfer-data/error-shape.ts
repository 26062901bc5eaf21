import type { Schemas } from '../platform/contract/documents.js';
import type { ErrorShape } from '../platform/http/failures.js';

type ArrowheadError = Schemas['ArrowheadError'];

const TYPES: Record<number, ArrowheadError['exceptionType']> = {
  401: 'AUTH',
  403: 'AUTH',
  404: 'DATA_NOT_FOUND',
  408: 'TIMEOUT',
  413: 'BAD_PAYLOAD',
  415: 'BAD_PAYLOAD',
  429: 'UNAVAILABLE',
  503: 'UNAVAILABLE',
};

export const arrowheadError: ErrorShape = ({ status, message }, { method, url }) => {
  const malformed = method === 'POST' ? 'BAD_PAYLOAD' : 'INVALID_PARAMETER';
  const body: ArrowheadError = {
    errorMessage: message,
    errorCode: status,
    exceptionType: status === 400 ? malformed : (TYPES[status] ?? 'GENERIC'),
    origin: url.split('?', 1)[0]!,
  };
  return { status, type: 'application/json', body };
};
