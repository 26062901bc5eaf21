import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { checkHeaders, checkUrl } from '../../platform/outbound/urls.js';
import type { DatasetKind, SingleBody } from '../dataset-kind.js';
import { BACKEND_SECRETS } from './backend-secrets.js';
import { Backends } from './backends.js';

type Source = Schemas['HttpDataset'];

/** What one of the operator's backends answers to a GET or, as an API, to the consumer's calls. */
@Injectable()
export class HttpKind implements DatasetKind<Source> {
  readonly secrets = BACKEND_SECRETS;

  constructor(private readonly backends: Backends) {}

  accept(source: Source, field: string): Promise<Source> {
    checkUrl(`${field}.url`, source.url);
    checkHeaders(`${field}.headers`, source.headers);
    if (source.oauth2) checkUrl(`${field}.oauth2.tokenUrl`, source.oauth2.tokenUrl);
    return Promise.resolve(source);
  }

  /** Even the backend's address is the provider's own business. */
  inReceipt(): Record<string, never> {
    return {};
  }

  /** A reply may differ from one request to the next, so it has no `docId`. */
  content({ pass }: Source, renewed: () => Promise<Source>): SingleBody {
    // What may pass is a term of the agreement, and does not change with the secrets.
    const backend = async (): Promise<Source> => ({ ...(await renewed()), pass });
    return {
      shape: 'body',
      open: async (signal) => this.backends.open(await backend(), signal),
      api: pass && (async () => this.backends.apiOf(await backend())),
    };
  }
}
