import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { Webhooks } from './webhooks.js';

@Controller()
export class WebhooksController {
  constructor(private readonly webhooks: Webhooks) {}

  @Operation('createWebhook')
  create({ caller, body }: Call<'createWebhook'>): Promise<Result<'createWebhook'>> {
    return this.webhooks.create(caller, body);
  }

  @Operation('listWebhooks')
  list({ caller, query }: Call<'listWebhooks'>): Promise<Result<'listWebhooks'>> {
    return this.webhooks.list(caller, query);
  }

  @Operation('getWebhook')
  get({ caller, path }: Call<'getWebhook'>): Promise<Result<'getWebhook'>> {
    return this.webhooks.get(caller, path.id);
  }

  @Operation('changeWebhook')
  change({ caller, path, body }: Call<'changeWebhook'>): Promise<Result<'changeWebhook'>> {
    return this.webhooks.change(caller, path.id, body);
  }

  @Operation('removeWebhook')
  remove({ path }: Call<'removeWebhook'>): Promise<Result<'removeWebhook'>> {
    return this.webhooks.remove(path.id);
  }

  @Operation('retryWebhook')
  retry({ path }: Call<'retryWebhook'>): Promise<Result<'retryWebhook'>> {
    return this.webhooks.retry(path.id);
  }

  @Operation('listWebhookBacklog')
  backlog({ path, query }: Call<'listWebhookBacklog'>): Promise<Result<'listWebhookBacklog'>> {
    return this.webhooks.backlog(path.id, query);
  }

  @Operation('discardWebhookItem')
  discard({ path }: Call<'discardWebhookItem'>): Promise<Result<'discardWebhookItem'>> {
    return this.webhooks.discard(path.id, path.itemId);
  }

  @Operation('discardWebhookFailures')
  discardFailed({ path }: Call<'discardWebhookFailures'>): Promise<Result<'discardWebhookFailures'>> {
    return this.webhooks.discardFailed(path.id);
  }
}
