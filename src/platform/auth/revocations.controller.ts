import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../contract/operation.js';
import { Revocations } from './revocations.js';

@Controller()
export class RevocationsController {
  constructor(private readonly revocations: Revocations) {}

  @Operation('createRevocation')
  create({ actor, body }: Call<'createRevocation'>): Promise<Result<'createRevocation'>> {
    return this.revocations.create(actor, body);
  }

  @Operation('listRevocations')
  list({ query }: Call<'listRevocations'>): Promise<Result<'listRevocations'>> {
    return this.revocations.list(query);
  }

  @Operation('removeRevocation')
  remove({ actor, path }: Call<'removeRevocation'>): Promise<Result<'removeRevocation'>> {
    return this.revocations.remove(actor, path.id);
  }
}
