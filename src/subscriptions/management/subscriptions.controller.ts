import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { changesIn } from '../../platform/contract/sent-back.js';
import { Subscriptions } from './subscriptions.js';

@Controller()
export class SubscriptionsController {
  constructor(private readonly subscriptions: Subscriptions) {}

  @Operation('createSubscription')
  create({ actor, body }: Call<'createSubscription'>): Promise<Result<'createSubscription'>> {
    return this.subscriptions.create(actor, body);
  }

  @Operation('listSubscriptions')
  list({ query }: Call<'listSubscriptions'>): Promise<Result<'listSubscriptions'>> {
    return this.subscriptions.list(query);
  }

  @Operation('getSubscription')
  get({ path }: Call<'getSubscription'>): Promise<Result<'getSubscription'>> {
    return this.subscriptions.get(path.id);
  }

  @Operation('changeSubscription')
  async change({ actor, path, body }: Call<'changeSubscription'>): Promise<Result<'changeSubscription'>> {
    return this.subscriptions.change(actor, path.id, await changesIn(body, () => this.subscriptions.get(path.id)));
  }

  @Operation('removeSubscription')
  remove({ actor, path }: Call<'removeSubscription'>): Promise<Result<'removeSubscription'>> {
    return this.subscriptions.remove(actor, path.id);
  }

  @Operation('pauseSubscription')
  pause({ actor, path }: Call<'pauseSubscription'>): Promise<Result<'pauseSubscription'>> {
    return this.subscriptions.pause(actor, path.id);
  }

  @Operation('resumeSubscription')
  resume({ actor, path }: Call<'resumeSubscription'>): Promise<Result<'resumeSubscription'>> {
    return this.subscriptions.resume(actor, path.id);
  }

  @Operation('acceptSubscriptionTerms')
  accept({ actor, path, body }: Call<'acceptSubscriptionTerms'>): Promise<Result<'acceptSubscriptionTerms'>> {
    return this.subscriptions.accept(actor, path.id, body);
  }
}
