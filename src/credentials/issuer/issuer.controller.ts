import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { IssuedCredentials } from './issued-credentials.js';
import { OwnStatusLists } from './own-status-lists.js';

@Controller()
export class IssuerController {
  constructor(
    private readonly issued: IssuedCredentials,
    private readonly lists: OwnStatusLists,
  ) {}

  @Operation('issueCredential')
  issue({ actor, body }: Call<'issueCredential'>): Promise<Result<'issueCredential'>> {
    return this.issued.issue(actor, body);
  }

  @Operation('listIssuedCredentials')
  list({ query }: Call<'listIssuedCredentials'>): Promise<Result<'listIssuedCredentials'>> {
    return this.issued.list(query);
  }

  @Operation('revokeCredential')
  revoke({ actor, path }: Call<'revokeCredential'>): Promise<Result<'revokeCredential'>> {
    return this.issued.revoke(actor, path.id);
  }

  @Operation('getStatusList')
  statusList({ path, request }: Call<'getStatusList'>): Promise<Result<'getStatusList'>> {
    return this.lists.publish(path.listKind, request.headers.accept);
  }
}
