import { Controller } from '@nestjs/common';
import { NodeSettings } from '../platform/config/node-settings.js';
import { type Call, Operation, type Result } from '../platform/contract/operation.js';
import { nextLink } from '../platform/contract/page.js';
import { Reply } from '../platform/contract/reply.js';
import type { Resource } from './domain/notarisation-terms.js';
import { cacheControl, Downloads, type Wanted } from './downloads.js';
import { Proofs } from './gazette/proofs.js';
import { NotarisationSearch } from './notarisation-search.js';
import { Uploads } from './upload/uploads.js';

const wanted = (resource: Resource, { caller, path }: Pick<Call<'readPublic'>, 'caller' | 'path'>): Wanted => ({
  caller,
  resource,
  docId: path.DOC_ID,
});

@Controller()
export class NotaryController {
  constructor(
    private readonly uploads: Uploads,
    private readonly notarisations: NotarisationSearch,
    private readonly downloads: Downloads,
    private readonly proofs: Proofs,
    private readonly settings: NodeSettings,
  ) {}

  @Operation('notarisePublic')
  async notarisePublic({ caller, request }: Call<'notarisePublic'>): Promise<Result<'notarisePublic'>> {
    return { DOC_ID: await this.uploads.notarise(caller, 'public', request) };
  }

  @Operation('notarisePrivate')
  async notarisePrivate({ caller, request }: Call<'notarisePrivate'>): Promise<Result<'notarisePrivate'>> {
    return { DOC_ID: await this.uploads.notarise(caller, 'private', request) };
  }

  @Operation('searchPublic')
  searchPublic(call: Call<'searchPublic'>): Promise<Result<'searchPublic'>> {
    return this.search('public', call);
  }

  @Operation('searchPrivate')
  searchPrivate(call: Call<'searchPrivate'>): Promise<Result<'searchPrivate'>> {
    return this.search('private', call);
  }

  @Operation('readPublic')
  readPublic(call: Call<'readPublic'>): Promise<Result<'readPublic'>> {
    return this.downloads.get(wanted('public', call), call.request.headers);
  }

  @Operation('readPrivate')
  readPrivate(call: Call<'readPrivate'>): Promise<Result<'readPrivate'>> {
    return this.downloads.get(wanted('private', call), call.request.headers);
  }

  @Operation('inspectPublic')
  inspectPublic(call: Call<'inspectPublic'>): Promise<Result<'inspectPublic'>> {
    return this.downloads.head(wanted('public', call));
  }

  @Operation('inspectPrivate')
  inspectPrivate(call: Call<'inspectPrivate'>): Promise<Result<'inspectPrivate'>> {
    return this.downloads.head(wanted('private', call));
  }

  @Operation('provePublic')
  provePublic(call: Call<'provePublic'>): Promise<Result<'provePublic'>> {
    return this.proofs.get(wanted('public', call));
  }

  @Operation('provePrivate')
  provePrivate(call: Call<'provePrivate'>): Promise<Result<'provePrivate'>> {
    return this.proofs.get(wanted('private', call));
  }

  private async search(
    resource: Resource,
    { caller, query }: Pick<Call<'searchPublic'>, 'caller' | 'query'>,
  ): Promise<Reply<string[]>> {
    const { items, next } = await this.notarisations.search(caller, resource, query);
    const link = nextLink(`${this.settings.publicUrl}/${resource}/`, query, next);
    return new Reply(items, { link, 'cache-control': cacheControl('private') });
  }
}
