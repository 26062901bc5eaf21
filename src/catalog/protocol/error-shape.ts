import { Injectable } from '@nestjs/common';
import { CONTEXT } from '../../dataspace/domain/wire.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { ERROR_SHAPE, type ErrorReply, type ErrorShape } from '../../platform/http/error-filter.js';

/** Overload is 503, because EDC takes any 4xx as final. */
const STATUS: Record<number, number> = { 403: 401, 429: 503 };

@Injectable()
@Extends(ERROR_SHAPE)
export class CatalogErrorShape implements ErrorShape {
  readonly document = 'catalog';

  reply({ status: given, code, message }: Refusal): ErrorReply {
    const status = STATUS[given] ?? given;
    const body: Schemas['CatalogError'] = {
      '@context': CONTEXT,
      '@type': 'CatalogError',
      code: code ?? String(status),
      reason: [message],
    };
    return { status, type: 'application/json', body };
  }
}
