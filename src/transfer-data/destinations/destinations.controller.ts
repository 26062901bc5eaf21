import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { changesIn } from '../../platform/contract/sent-back.js';
import { Destinations } from './destinations.js';

@Controller()
export class DestinationsController {
  constructor(private readonly destinations: Destinations) {}

  @Operation('createDestination')
  create({ actor, body }: Call<'createDestination'>): Promise<Result<'createDestination'>> {
    return this.destinations.create(actor, body);
  }

  @Operation('listDestinations')
  list({ caller, query }: Call<'listDestinations'>): Promise<Result<'listDestinations'>> {
    return this.destinations.list(caller, query);
  }

  @Operation('getDestination')
  get({ caller, path }: Call<'getDestination'>): Promise<Result<'getDestination'>> {
    return this.destinations.get(caller, path.id);
  }

  @Operation('changeDestination')
  async change({ actor, path, body }: Call<'changeDestination'>): Promise<Result<'changeDestination'>> {
    return this.destinations.change(actor, path.id, await changesIn(body, () => this.destinations.get(actor, path.id)));
  }

  @Operation('removeDestination')
  remove({ actor, path }: Call<'removeDestination'>): Promise<Result<'removeDestination'>> {
    return this.destinations.remove(actor, path.id);
  }

  @Operation('retryDestination')
  retry({ actor, path }: Call<'retryDestination'>): Promise<Result<'retryDestination'>> {
    return this.destinations.retry(actor, path.id);
  }

  @Operation('listDestinationBacklog')
  backlog({ path, query }: Call<'listDestinationBacklog'>): Promise<Result<'listDestinationBacklog'>> {
    return this.destinations.backlog(path.id, query);
  }

  @Operation('discardDestinationItem')
  discard({ actor, path }: Call<'discardDestinationItem'>): Promise<Result<'discardDestinationItem'>> {
    return this.destinations.discard(actor, path.id, path.itemId);
  }

  @Operation('discardDestinationFailures')
  discardFailed({ actor, path }: Call<'discardDestinationFailures'>): Promise<Result<'discardDestinationFailures'>> {
    return this.destinations.discardFailed(actor, path.id);
  }
}
