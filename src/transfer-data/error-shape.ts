import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Schemas } from '../platform/contract/documents.js';
import { Refusal } from '../platform/refusal.js';
import { Extends } from '../platform/extensions.js';
import { ERROR_SHAPE, type ErrorReply, type ErrorShape } from '../platform/http/error-filter.js';

type ArrowheadError = Schemas['ArrowheadError'];

const TYPES: Record<number, ArrowheadError['exceptionType']> = {
  401: 'AUTH',
  403: 'AUTH',
  404: 'DATA_NOT_FOUND',
  406: 'INVALID_PARAMETER',
  408: 'TIMEOUT',
  413: 'BAD_PAYLOAD',
  415: 'BAD_PAYLOAD',
  429: 'UNAVAILABLE',
  503: 'UNAVAILABLE',
};

@Injectable()
@Extends(ERROR_SHAPE)
export class ArrowheadErrorShape implements ErrorShape {
  readonly document = 'transfer-data';

  reply({ status, message }: Refusal, { method, url }: FastifyRequest): ErrorReply {
    const malformed = method === 'POST' ? 'BAD_PAYLOAD' : 'INVALID_PARAMETER';
    const body: ArrowheadError = {
      errorMessage: message,
      errorCode: status,
      exceptionType: status === 400 ? malformed : (TYPES[status] ?? 'GENERIC'),
      origin: url.split('?', 1)[0]!,
    };
    return { status, type: 'application/json', body };
  }
}
