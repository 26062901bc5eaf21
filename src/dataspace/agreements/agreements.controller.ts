import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { Agreements } from './agreements.js';

@Controller()
export class AgreementsController {
  constructor(private readonly agreements: Agreements) {}

  @Operation('createAgreement')
  create({ body }: Call<'createAgreement'>): Promise<Result<'createAgreement'>> {
    return this.agreements.create(body);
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
  change({ path, body }: Call<'changeAgreement'>): Promise<Result<'changeAgreement'>> {
    return this.agreements.change(path.id, body);
  }

  @Operation('removeAgreement')
  remove({ path }: Call<'removeAgreement'>): Promise<Result<'removeAgreement'>> {
    return this.agreements.remove(path.id);
  }
}
