import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { changesIn } from '../../platform/contract/sent-back.js';
import { Webhooks } from './webhooks.js';

@Controller()
export class WebhooksController {
  constructor(private readonly webhooks: Webhooks) {}

  @Operation('createWebhook')
  create({ actor, body }: Call<'createWebhook'>): Promise<Result<'createWebhook'>> {
    return this.webhooks.create(actor, body);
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
  async change({ actor, path, body }: Call<'changeWebhook'>): Promise<Result<'changeWebhook'>> {
    return this.webhooks.change(actor, path.id, await changesIn(body, () => this.webhooks.get(actor, path.id)));
  }

  @Operation('removeWebhook')
  remove({ actor, path }: Call<'removeWebhook'>): Promise<Result<'removeWebhook'>> {
    return this.webhooks.remove(actor, path.id);
  }

  @Operation('retryWebhook')
  retry({ actor, path }: Call<'retryWebhook'>): Promise<Result<'retryWebhook'>> {
    return this.webhooks.retry(actor, path.id);
  }

  @Operation('listWebhookBacklog')
  backlog({ path, query }: Call<'listWebhookBacklog'>): Promise<Result<'listWebhookBacklog'>> {
    return this.webhooks.backlog(path.id, query);
  }

  @Operation('discardWebhookItem')
  discard({ actor, path }: Call<'discardWebhookItem'>): Promise<Result<'discardWebhookItem'>> {
    return this.webhooks.discard(actor, path.id, path.itemId);
  }

  @Operation('discardWebhookFailures')
  discardFailed({ actor, path }: Call<'discardWebhookFailures'>): Promise<Result<'discardWebhookFailures'>> {
    return this.webhooks.discardFailed(actor, path.id);
  }
}
