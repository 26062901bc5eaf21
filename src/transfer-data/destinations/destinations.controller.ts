import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { Destinations } from './destinations.js';

@Controller()
export class DestinationsController {
  constructor(private readonly destinations: Destinations) {}

  @Operation('createDestination')
  create({ caller, body }: Call<'createDestination'>): Promise<Result<'createDestination'>> {
    return this.destinations.create(caller, body);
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
  change({ caller, path, body }: Call<'changeDestination'>): Promise<Result<'changeDestination'>> {
    return this.destinations.change(caller, path.id, body);
  }

  @Operation('removeDestination')
  remove({ path }: Call<'removeDestination'>): Promise<Result<'removeDestination'>> {
    return this.destinations.remove(path.id);
  }

  @Operation('retryDestination')
  retry({ path }: Call<'retryDestination'>): Promise<Result<'retryDestination'>> {
    return this.destinations.retry(path.id);
  }

  @Operation('listDestinationBacklog')
  backlog({ path, query }: Call<'listDestinationBacklog'>): Promise<Result<'listDestinationBacklog'>> {
    return this.destinations.backlog(path.id, query);
  }

  @Operation('discardDestinationItem')
  discard({ path }: Call<'discardDestinationItem'>): Promise<Result<'discardDestinationItem'>> {
    return this.destinations.discard(path.id, path.itemId);
  }

  @Operation('discardDestinationFailures')
  discardFailed({ path }: Call<'discardDestinationFailures'>): Promise<Result<'discardDestinationFailures'>> {
    return this.destinations.discardFailed(path.id);
  }
}
