import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { Destinations } from './destinations.js';

@Controller()
export class DestinationsController {
  constructor(private readonly destinations: Destinations) {}

  @Operation('createDestination')
  create({ body }: Call<'createDestination'>): Promise<Result<'createDestination'>> {
    return this.destinations.create(body);
  }

  @Operation('listDestinations')
  list({ query }: Call<'listDestinations'>): Promise<Result<'listDestinations'>> {
    return this.destinations.list(query);
  }

  @Operation('getDestination')
  get({ path }: Call<'getDestination'>): Promise<Result<'getDestination'>> {
    return this.destinations.get(path.id);
  }

  @Operation('changeDestination')
  change({ path, body }: Call<'changeDestination'>): Promise<Result<'changeDestination'>> {
    return this.destinations.change(path.id, body);
  }

  @Operation('removeDestination')
  remove({ path }: Call<'removeDestination'>): Promise<Result<'removeDestination'>> {
    return this.destinations.remove(path.id);
  }

  @Operation('retryDestination')
  retry({ path }: Call<'retryDestination'>): Promise<Result<'retryDestination'>> {
    return this.destinations.retry(path.id);
  }
}
