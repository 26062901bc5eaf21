import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { changesIn } from '../../platform/contract/sent-back.js';
import { Feeds } from './feeds.js';

@Controller()
export class FeedsController {
  constructor(private readonly feeds: Feeds) {}

  @Operation('createFeed')
  create({ actor, body }: Call<'createFeed'>): Promise<Result<'createFeed'>> {
    return this.feeds.create(actor, body);
  }

  @Operation('listFeeds')
  list({ caller, query }: Call<'listFeeds'>): Promise<Result<'listFeeds'>> {
    return this.feeds.list(caller, query);
  }

  @Operation('getFeed')
  get({ caller, path }: Call<'getFeed'>): Promise<Result<'getFeed'>> {
    return this.feeds.get(caller, path.id);
  }

  @Operation('changeFeed')
  async change({ actor, path, body }: Call<'changeFeed'>): Promise<Result<'changeFeed'>> {
    return this.feeds.change(actor, path.id, await changesIn(body, () => this.feeds.get(actor, path.id)));
  }

  @Operation('removeFeed')
  remove({ actor, path }: Call<'removeFeed'>): Promise<Result<'removeFeed'>> {
    return this.feeds.remove(actor, path.id);
  }
}
