import { Controller } from '@nestjs/common';
import type { Call, Result } from '../platform/contract/operation.js';
import { Operation } from '../platform/contract/operation.js';
import { OperatorSearch } from './operator-search.js';

@Controller()
export class OperatorSearchController {
  constructor(private readonly search: OperatorSearch) {}

  @Operation('listNotarisations')
  list({ query }: Call<'listNotarisations'>): Promise<Result<'listNotarisations'>> {
    return this.search.list(query);
  }

  @Operation('downloadNotarisedObject')
  downloadObject({ actor, path }: Call<'downloadNotarisedObject'>): Promise<Result<'downloadNotarisedObject'>> {
    return this.search.object(actor, path.id);
  }

  @Operation('downloadNotarisationProof')
  downloadProof({ path }: Call<'downloadNotarisationProof'>): Promise<Result<'downloadNotarisationProof'>> {
    return this.search.proof(path.id);
  }
}
