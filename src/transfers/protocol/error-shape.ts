import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { processError } from '../../dataspace/dsp-errors.js';
import { Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { ERROR_SHAPE, type ErrorReply, type ErrorShape } from '../../platform/http/error-filter.js';

const UNKNOWN = 'there is no such transfer or agreement, or the caller has no valid token of the other party to it';

@Injectable()
@Extends(ERROR_SHAPE)
export class TransferErrorShape implements ErrorShape {
  readonly document = 'transfers';

  reply(refusal: Refusal, request: FastifyRequest): ErrorReply {
    return processError('TransferError', UNKNOWN, refusal, request);
  }
}
