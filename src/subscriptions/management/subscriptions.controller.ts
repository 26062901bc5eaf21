import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { Subscriptions } from './subscriptions.js';

@Controller()
export class SubscriptionsController {
  constructor(private readonly subscriptions: Subscriptions) {}

  @Operation('createSubscription')
  create({ body }: Call<'createSubscription'>): Promise<Result<'createSubscription'>> {
    return this.subscriptions.create(body);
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
  change({ path, body }: Call<'changeSubscription'>): Promise<Result<'changeSubscription'>> {
    return this.subscriptions.change(path.id, body);
  }

  @Operation('removeSubscription')
  remove({ path }: Call<'removeSubscription'>): Promise<Result<'removeSubscription'>> {
    return this.subscriptions.remove(path.id);
  }

  @Operation('pauseSubscription')
  pause({ path }: Call<'pauseSubscription'>): Promise<Result<'pauseSubscription'>> {
    return this.subscriptions.pause(path.id);
  }

  @Operation('resumeSubscription')
  resume({ caller, path }: Call<'resumeSubscription'>): Promise<Result<'resumeSubscription'>> {
    return this.subscriptions.resume(caller, path.id);
  }

  @Operation('acceptSubscriptionTerms')
  accept({ path, body }: Call<'acceptSubscriptionTerms'>): Promise<Result<'acceptSubscriptionTerms'>> {
    return this.subscriptions.accept(path.id, body);
  }
}
