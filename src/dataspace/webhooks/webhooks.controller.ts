import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { Webhooks } from './webhooks.js';

@Controller()
export class WebhooksController {
  constructor(private readonly webhooks: Webhooks) {}

  @Operation('createWebhook')
  create({ body }: Call<'createWebhook'>): Promise<Result<'createWebhook'>> {
    return this.webhooks.create(body);
  }

  @Operation('listWebhooks')
  list({ query }: Call<'listWebhooks'>): Promise<Result<'listWebhooks'>> {
    return this.webhooks.list(query);
  }

  @Operation('getWebhook')
  get({ path }: Call<'getWebhook'>): Promise<Result<'getWebhook'>> {
    return this.webhooks.get(path.id);
  }

  @Operation('changeWebhook')
  change({ path, body }: Call<'changeWebhook'>): Promise<Result<'changeWebhook'>> {
    return this.webhooks.change(path.id, body);
  }

  @Operation('removeWebhook')
  remove({ path }: Call<'removeWebhook'>): Promise<Result<'removeWebhook'>> {
    return this.webhooks.remove(path.id);
  }

  @Operation('retryWebhook')
  retry({ path }: Call<'retryWebhook'>): Promise<Result<'retryWebhook'>> {
    return this.webhooks.retry(path.id);
  }
}
