import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { changesIn } from '../../platform/contract/sent-back.js';
import { Agreements } from './agreements.js';

@Controller()
export class AgreementsController {
  constructor(private readonly agreements: Agreements) {}

  @Operation('createAgreement')
  create({ actor, body }: Call<'createAgreement'>): Promise<Result<'createAgreement'>> {
    return this.agreements.create(actor, body);
  }

  @Operation('listAgreements')
  list({ query }: Call<'listAgreements'>): Promise<Result<'listAgreements'>> {
    return this.agreements.list(query);
  }

  @Operation('getAgreement')
  get({ path }: Call<'getAgreement'>): Promise<Result<'getAgreement'>> {
    return this.agreements.get(path.id);
  }

  @Operation('changeAgreement')
  async change({ actor, path, body }: Call<'changeAgreement'>): Promise<Result<'changeAgreement'>> {
    return this.agreements.change(actor, path.id, await changesIn(body, () => this.agreements.get(path.id)));
  }

  @Operation('removeAgreement')
  remove({ actor, path }: Call<'removeAgreement'>): Promise<Result<'removeAgreement'>> {
    return this.agreements.remove(actor, path.id);
  }
}
